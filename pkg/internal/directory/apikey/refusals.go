package apikey

import (
	"context"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// keptRefusals is how many different refusals a trust keeps.
const keptRefusals = 10

// Refusal says why a trust did not take a token. The caller is not told.
type Refusal struct {
	At      store.Time `json:"at"`
	Reason  string     `json:"reason"`
	Address string     `json:"address"`
}

// kind returns the reason without what it quotes of the token.
func (r Refusal) kind() string {
	kind, _, _ := strings.Cut(r.Reason, `"`)
	return kind
}

// withRefusals puts newer refusals before older ones. One takes the place of the last of its kind, so that neither a loop nor a stranger hides the others.
func withRefusals(newer, older []Refusal) []Refusal {
	older = slices.DeleteFunc(slices.Clone(older), func(old Refusal) bool {
		return slices.ContainsFunc(newer, func(r Refusal) bool { return r.kind() == old.kind() })
	})
	all := slices.Concat(newer, older)
	return all[:min(len(all), keptRefusals)]
}

// NoteRefusal records why a trust has refused a token.
func (u *Usage) NoteRefusal(trustID string, r Refusal) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.refusals == nil {
		u.refusals = map[string][]Refusal{}
	}
	u.refusals[trustID] = withRefusals([]Refusal{r}, u.refusals[trustID])
}

// flushRefusals may lose some to another replica that writes the same trust, or to a failure. They are only a help.
func (u *Usage) flushRefusals(ctx context.Context) error {
	u.mu.Lock()
	waiting := u.refusals
	u.refusals = nil
	u.mu.Unlock()
	for id, newer := range waiting {
		k, err := store.One[Key](u.DB.Read(ctx).Select("refusals").Where("id = ?", id), nil)
		if k != nil {
			k.Refusals = withRefusals(newer, k.Refusals)
			err = u.DB.Write(ctx).Model(k).Select("refusals").Where("id = ?", id).Updates(k).Error
		}
		if err != nil {
			return err
		}
	}
	return nil
}
