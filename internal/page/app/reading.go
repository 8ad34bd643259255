package app

import (
	"reflect"
	"slices"
	"strconv"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Questions returns the notices that the panel on reading asks about. The meaning of
// the weights is asked elsewhere, since nearly every file leaves it open.
func Questions(report reading.Report) []reading.Notice {
	return slices.DeleteFunc(slices.Clone(report.Notices), func(n reading.Notice) bool {
		return len(n.Choices) == 0 || n.Topic == reading.AboutMeaning
	})
}

// Reading returns what the panel on reading is about: the files that were refused,
// or else those of the open graph, with any change that is on its way.
func (a *App) Reading() (Source, reading.Report) {
	opening, report := a.subject()
	return opening.Source, report
}

func (a *App) subject() (opening Opening, report reading.Report) {
	switch {
	case a.Refusal != nil:
		opening, report = a.Refusal.attempt, a.Refusal.Report
	case a.Graph != nil:
		opening, report = Opening{Source: a.Graph.Source, keepsQuery: true}, a.Graph.Report
	}
	if a.Opening != nil && a.Opening.fromPanel {
		opening = *a.Opening
	}
	return opening, report
}

// revise reads the panel's files again after a change.
func (a *App) revise(change func(open *protocol.Open, report reading.Report)) {
	opening, report := a.subject()
	opening.fromPanel = true
	change(&opening.Open, report)
	a.open(opening)
}

// CloseReading closes the panel, and gives up the files that were refused.
func (a *App) CloseReading() { a.ShowsReading, a.Refusal = false, nil }

// forgetColumns is for changes after which the columns are other ones.
func forgetColumns(options *reading.Options) {
	options.Source, options.Target, options.Weight = "", "", ""
}

// SetReading gives a setting a value, or "" to have it detected.
func (a *App) SetReading(name, value string) {
	setting, known := reading.SettingNamed(name)
	if !known || setting.Set(new(reading.Options), value) != nil {
		return
	}
	a.revise(func(open *protocol.Open, _ reading.Report) {
		if name == reading.FormatSetting || name == reading.SeparatorSetting || name == reading.GraphSetting {
			forgetColumns(&open.Options)
		}
		_ = setting.Set(&open.Options, value) // checked above
	})
}

// Settle answers a question, and closes the panel if it was the last.
func (a *App) Settle(choice reading.Choice) {
	_, report := a.subject()
	a.SetReading(choice.Setting, choice.Value)
	if len(Questions(report)) == 1 && a.Opening != nil {
		a.ShowsReading, a.Opening.fromPanel = false, false
	}
}

// ResetReading has everything detected again.
func (a *App) ResetReading() {
	options := NewFileOptions()
	source, _ := a.Reading()
	if sample, isSample := SampleNamed(source.Sample); isSample {
		options = sample.Open.Options
	}
	a.revise(func(open *protocol.Open, _ reading.Report) { open.Options = options })
}

// SetRole gives a column a role. The column that had it takes this one's in exchange.
func (a *App) SetRole(column int, role reading.Role) {
	a.revise(func(open *protocol.Open, report reading.Report) {
		columns := slices.Clone(report.Columns)
		if other := slices.IndexFunc(columns, func(c reading.Column) bool { return c.Role == role }); other >= 0 && role != "" {
			columns[other].Role = columns[column].Role
		}
		columns[column].Role = role
		// An end that lost its column takes the first free one.
		for _, end := range []reading.Role{reading.SourceRole, reading.TargetRole} {
			free := slices.IndexFunc(columns, func(c reading.Column) bool { return c.Role == "" })
			if free >= 0 && !slices.ContainsFunc(columns, func(c reading.Column) bool { return c.Role == end }) {
				columns[free].Role = end
			}
		}
		options := &open.Options
		options.Weight = reading.NoColumn
		for i, c := range columns {
			switch number := strconv.Itoa(i + 1); {
			case c.Role == reading.WeightRole:
				options.Weight = number
			case c.Role == reading.SourceRole && report.IsTable():
				options.Source = number
			case c.Role == reading.TargetRole && report.IsTable():
				options.Target = number
			}
		}
	})
}

// SetUse says what one of several files is for.
func (a *App) SetUse(name string, use reading.Use) {
	a.revise(func(open *protocol.Open, _ reading.Report) {
		if open.Options.SetUse(name, use); use == reading.GraphUse {
			open.Options.Format = ""
			forgetColumns(&open.Options)
		}
	})
}

// AddFiles adds files to those in the panel.
func (a *App) AddFiles(files []protocol.File) {
	if len(files) > 0 {
		opening := a.withFiles(files)
		opening.fromPanel = true
		a.open(opening)
	}
}

// withFiles plans to read the panel's files with some more. A file replaces one of its name.
func (a *App) withFiles(files []protocol.File) Opening {
	opening, report := a.subject()
	open := &opening.Open
	isGraph := func(f reading.FileUse) bool { return f.Use == reading.GraphUse }
	if at := slices.IndexFunc(report.Files, isGraph); at >= 0 && a.Refusal == nil {
		open.Options.SetUse(report.Files[at].Name, reading.GraphUse)
	}
	open.Files = append(slices.DeleteFunc(slices.Clone(open.Files), func(old protocol.File) bool {
		return slices.ContainsFunc(files, func(added protocol.File) bool { return added.Name == old.Name })
	}), files...)
	opening.identify()
	// These files may have been together before, and their search beats an automatic one.
	if stored := a.storedLink(opening.Key); stored != nil && a.Settings.Automatic {
		open.Options, opening.settings, opening.keepsQuery = stored.Options, settingsOf(*stored), false
	}
	return opening
}

// Removable names the panel's files that play no part. Members of an archive are not among them.
func (a *App) Removable() (names []string) {
	source, report := a.Reading()
	for _, file := range source.Open.Files {
		if len(source.Open.Files) > 1 && !file.Sample && slices.Contains(report.Files, reading.FileUse{Name: file.Name, Use: reading.Unused}) {
			names = append(names, file.Name)
		}
	}
	return names
}

// RemoveFile takes out a removable file, which a link would else carry along.
func (a *App) RemoveFile(name string) {
	if !slices.Contains(a.Removable(), name) {
		return
	}
	a.revise(func(open *protocol.Open, _ reading.Report) {
		at := slices.IndexFunc(open.Files, func(f protocol.File) bool { return f.Name == name })
		open.Files = slices.Delete(slices.Clone(open.Files), at, at+1)
		open.Options.Uses = slices.DeleteFunc(slices.Clone(open.Options.Uses), func(f reading.FileUse) bool { return f.Name == name })
	})
	a.Opening.identify()
}

// identify follows a change of files. With a file of the user's, even a sample is theirs, and has to
// be stored. The key is new, so that opening the first file alone does not replace them all.
func (s *Source) identify() {
	s.Key, s.Sample, s.shelved = keyOf(s.Open.Files), "", false
	for _, sample := range Samples() {
		if reflect.DeepEqual(sample.Open.Files, s.Open.Files) {
			s.Key, s.Sample = "", sample.Sample
		}
	}
}

// CanAddRefused reports whether the refused files could describe the open graph.
func (a *App) CanAddRefused() bool {
	return a.Refusal != nil && !a.Refusal.attempt.keepsQuery && a.Graph != nil && a.Graph.Credit == ""
}

// AddRefused adds the refused files to the open graph's.
func (a *App) AddRefused() {
	files := a.Refusal.attempt.Open.Files
	a.CloseReading()
	a.AddFiles(files)
}
