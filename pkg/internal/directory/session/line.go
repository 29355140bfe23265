package session

import (
	"context"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// OnlyLine returns an app's line in a session whose client was given no refresh token, and so never rotates it.
func (s *Service) OnlyLine(ctx context.Context, sessionID, app string) (*Refresh, error) {
	db := s.DB.Read(ctx)
	found, err := store.One[struct{ Hash string }](db.Table("refresh_tokens").Select("hash").Where("session_id = ? AND app = ?", sessionID, app), ErrEnded)
	if err != nil {
		return nil, err
	}
	return s.read(ctx, &Refresh{Hash: found.Hash})
}

// Prolong keeps a line alive without rotating it.
func (s *Service) Prolong(ctx context.Context, r *Refresh, lastToken string, life time.Duration) error {
	now := s.Journal.Now()
	return s.move(ctx, r.Generation, r.Rotations, r.TenantID, lastToken, now.UnixMilli(), now.Add(life).UnixMilli(), r.Generation, r.Hash)
}
