package night

import (
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/value"
)

// slot is the part of a key that every file states, and in one way.
type slot struct {
	month           calendar.Expiry
	strike          string
	version         int64
	call, put, flex bool
}

func (k *Key) slot() slot {
	return slot{k.Expiry.Month(), value.Trim(k.Strike), k.Version, k.CallPut == "C", k.CallPut == "P", k.Flex}
}
