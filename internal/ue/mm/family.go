package mm

import (
	"strconv"
	"time"

	"github.com/umtslab/umtslab/internal/ue/trait"
	"github.com/umtslab/umtslab/nas"
)

var timerNames = map[string]timer{
	"T3210": t3210, "T3211": t3211, "T3212": t3212, "T3214": t3214, "T3216": t3216, "T3240": t3240,
	"T3246": t3246, "T3302": t3302, "T3310": t3310, "T3311": t3311, "T3312": t3312, "T3317": t3317,
	"T3318": t3318, "T3320": t3320, "T3321": t3321, "T3330": t3330, "T3340": t3340, "T3346": t3346,
}

// deviationOf returns what a fault does here, which is nothing if it is another layer's.
func deviationOf(f trait.Fault) deviation {
	if m, ok := trait.Misreadings[f]; ok {
		return deviation{garbling: misread(m)}
	}
	if m, ok := trait.Mistimings[f]; ok {
		return deviation{timing: timing(timerNames[m.Timer], func(_ *Entity, length time.Duration) time.Duration {
			return time.Duration(float64(length) * m.Factor)
		})}
	}
	if d, ok := lapses[f]; ok {
		return d
	}
	return faults[f]
}

func misread(how trait.Misreading) func([]byte) []byte {
	return func(data []byte) []byte {
		m, err := nas.Decode(nas.Downlink, data)
		if err != nil || m.Name() != how.Message {
			return data
		}
		switch cause, _ := m.Code("cause"); {
		case how.Field != "":
			err = m.Remove(how.Field)
		case how.Cause == 0:
			return nil
		case how.Cause == cause:
			err = m.Set("cause", strconv.Itoa(how.Other))
		}
		if err != nil {
			return data
		}
		return m.Encode()
	}
}

// timing returns the hook that changes the length of one timer.
func timing(which timer, change func(*Entity, time.Duration) time.Duration) func(*Entity, timer, time.Duration) time.Duration {
	return func(e *Entity, t timer, length time.Duration) time.Duration {
		if t != which {
			return length
		}
		return change(e, length)
	}
}
