package app

import (
	"time"

	"github.com/coterie-graph/coterie/internal/protocol"
)

// Player replays a search.
type Player struct {
	protocol.Replayed
	// At is the step that was last asked for.
	At      int
	Playing bool

	app         *App
	id, framing protocol.ID
	// waits counts the pauses that have begun, so that only the last ends in a step.
	waits int
}

// Paces are the times for a step that are on offer. The first is the default.
func Paces() []time.Duration {
	return []time.Duration{1500 * time.Millisecond, 4 * time.Second, 400 * time.Millisecond}
}

// Replaying reports whether a replay is on show.
func (a *App) Replaying() bool { return a.Player != nil && a.Settings.View == Steps }

func (a *App) startPlayer(reply protocol.Reply) {
	a.search, a.Player = task{}, &Player{Replayed: *reply.Replayed, app: a, id: reply.ID}
	a.Player.Seek(0)
}

// Seek shows a step, or the nearest that there is, and pauses.
func (p *Player) Seek(step int) {
	p.Playing = false
	p.show(step)
}

func (p *Player) show(step int) {
	p.At = min(max(step, 0), len(p.Steps)-1)
	p.framing = p.app.send(protocol.Request{Frame: &protocol.Frame{Replay: p.id, Step: p.At}})
}

// AtEnd reports whether the last step is on show.
func (p *Player) AtEnd() bool { return p.At == len(p.Steps)-1 }

// TogglePlay pauses, or plays on. At the end it starts again.
func (p *Player) TogglePlay() {
	switch p.Playing = !p.Playing; {
	case !p.Playing:
	case p.AtEnd():
		p.show(0)
	default:
		p.show(p.At + 1)
	}
}

func (p *Player) receive(frame protocol.Framed) {
	scene := p.Scene
	scene.Roles, scene.Ties, scene.Marks, scene.Tree = frame.Roles, frame.Ties, frame.Marks, frame.Tree
	p.app.draw(scene)
	p.framing, p.waits = 0, p.waits+1
	if p.Playing = p.Playing && !p.AtEnd(); !p.Playing {
		return
	}
	wait := p.waits
	p.app.host.After(Paces()[p.app.Pace], func() {
		if p.Playing && p.waits == wait && p.framing == 0 {
			p.show(p.At + 1)
		}
	})
}
