package notice

import (
	"reflect"
	"testing"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

func TestSkippedRowsAreReportedByReason(t *testing.T) {
	var log Log
	for line := 1; line <= 7; line++ {
		log.Skip(line, "it is odd")
	}
	log.Skip(9, "it is late")
	log.ReportSkipped("")
	want := []reading.Notice{
		{Topic: reading.AboutSkipped, Text: "Skipped lines 1, 2, 3, 4, 5 and 2 more, each because it is odd."},
		{Topic: reading.AboutSkipped, Text: "Skipped line 9: it is late."},
	}
	if !reflect.DeepEqual(log.Report.Notices, want) || log.Report.SkippedRows != 8 {
		t.Errorf("got %+v", log.Report)
	}
}

func TestTheAnswerInEffectComesFirst(t *testing.T) {
	for _, taken := range []reading.Answer{reading.Yes, reading.No} {
		var log Log
		log.Note(reading.AboutHeader, "Is it a header?").
			Offer("It is", reading.HeaderSetting, reading.Yes).
			Offer("It is not", reading.HeaderSetting, reading.No).
			TakenAs(taken)
		if choices := log.Report.Notices[0].Choices; len(choices) != 2 || choices[0].Value != string(taken) {
			t.Errorf("taken as %s: %+v", taken, choices)
		}
	}
}
