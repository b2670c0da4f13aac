package app

import (
	"syscall/js"
	"time"
)

// turn is how long background work may keep a browser's only thread.
const turn = 40 * time.Millisecond

var turnBegan time.Time

// yield lets the browser draw and deliver input, if the caller has had its turn.
// It waits for a message and not for a timer, since a tab that is out of sight
// has its timers slowed to one a second.
func yield() {
	if time.Since(turnBegan) < turn {
		return
	}
	back := make(chan struct{})
	resume := js.FuncOf(func(js.Value, []js.Value) any { close(back); return nil })
	defer resume.Release()
	channel := js.Global().Get("MessageChannel").New()
	channel.Get("port1").Set("onmessage", resume)
	channel.Get("port2").Call("postMessage", nil)
	<-back
	channel.Get("port1").Call("close")
	turnBegan = time.Now()
}
