package e2e

import (
	"testing"

	"github.com/go-rod/rod/lib/proto"
)

// inWorker evaluates a script in the page's worker.
func (p tab) inWorker(script string) {
	var attached proto.TargetAttachedToTarget
	wait := p.EachEvent(func(e *proto.TargetAttachedToTarget) bool {
		attached = *e
		return e.TargetInfo.Type == "worker"
	})
	p.check(proto.TargetSetAutoAttach{AutoAttach: true, Flatten: true}.Call(p))
	wait()
	_, err := browser.Call(p.GetContext(), string(attached.SessionID), "Runtime.evaluate", proto.RuntimeEvaluate{Expression: script})
	p.check(err)
}

func TestDeadWorkerIsRestartedWithTheQuery(t *testing.T) {
	for name, script := range map[string]string{
		// Go's next attempt to reply fails, so it exits without any event.
		"Go exits": `{
			const post = postMessage;
			self.postMessage = (message) => { if (message.bytes) throw new Error("out of luck"); post(message); };
		}`,
		"uncaught exception": `addEventListener("message", () => { throw new Error("out of luck"); }, {capture: true}); self.postMessage = () => {};`,
	} {
		t.Run(name, func(t *testing.T) {
			p := visitPaper(t)
			p.inWorker(script)
			p.slide("k", 2)
			p.expectText("incident", "out of luck")
			p.expectList("chip", "v8", "v10")
			p.expectList("member", "v8", "v10", "v12")
		})
	}
}
