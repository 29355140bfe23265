package provision

import (
	"cmp"
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// The bounds of a page.
const (
	DefaultCount = 100
	MaxCount     = 1000
	maxPageSize  = 16 << 20
)

// errTooMuch refuses a page instead of cutting it short, since Okta would skip the rest of it.
var errTooMuch = fault.New(fault.CodeTooManyRows,
	"That page would be larger than %d MiB. Ask for a smaller count, or add excludedAttributes=members.", maxPageSize>>20)

// Query asks for a page of resources, in the order in which they were made.
type Query struct {
	Filter      *scimdoc.Filter
	View        scimdoc.View
	Skip, Count int
}

// List returns a page of resources, and how many meet the filter in all.
func (s *Service) List(ctx context.Context, c *Client, k *Kind, q Query) (page []scimdoc.Object, total int, err error) {
	db, size := s.DB.Read(ctx), 0
	var rows []Resource
	if q.Filter == nil {
		rows, total, err = k.page(db, c, q)
	} else {
		rows, total, err = s.search(ctx, c, k, q)
	}
	page = []scimdoc.Object{}
	for i := 0; i < len(rows) && err == nil; i++ {
		if size > maxPageSize {
			return nil, 0, errTooMuch
		}
		var doc scimdoc.Object
		var more int
		if doc, err = k.render(c, &rows[i]); err == nil {
			doc, more, err = k.show(db, c, doc, q.View)
			page, size = append(page, doc), size+more+len(rows[i].Document)
		}
	}
	return page, total, err
}

func (k *Kind) page(db *gorm.DB, c *Client, q Query) (rows []Resource, total int, err error) {
	count := int64(c.directory.Users)
	if k == Groups {
		err = k.of(db, c.tenant.ID).Count(&count).Error
	}
	// The ids come first, so that the skipped rows are passed in the index alone.
	ids := k.of(db, c.tenant.ID).Select("id").Order("id").Limit(q.Count).Offset(q.Skip)
	return rows, int(count), cmp.Or(err, db.Table(k.table).Where("id IN (?)", ids).Order("id").Find(&rows).Error)
}

// candidates returns the ids among which a filter's matches are, or false if no index knows them.
func (k *Kind) candidates(db *gorm.DB, tenantID string, f *scimdoc.Filter) (ids []string, known bool, err error) {
	if ids = f.Requires("id"); ids != nil {
		return ids, true, nil
	}
	var query *gorm.DB
	names, externals, emails := f.Requires(k.name), f.Requires("externalId"), f.Requires("emails")
	switch {
	case names != nil:
		query = k.of(db, tenantID).Select("id").Where("name IN ?", folded(names))
	case externals != nil:
		query = k.of(db, tenantID).Select("id").Where("external_id IN ?", externals)
	case emails != nil && k == Users:
		query = db.Table("directory_emails").Select("user_id").Where("tenant_id = ? AND email IN ?", tenantID, folded(emails))
	default:
		return nil, false, nil
	}
	// A value that very many share pins nothing down.
	err = query.Limit(store.BatchSize).Scan(&ids).Error
	return ids, len(ids) < store.BatchSize, err
}

func folded(texts []string) (all []string) {
	for _, text := range texts {
		all = append(all, input.Fold(text))
	}
	return all
}

// search returns the page of the rows that meet a filter, and how many do.
func (s *Service) search(ctx context.Context, c *Client, k *Kind, q Query) (page []Resource, total int, err error) {
	db := s.DB.Read(ctx)
	among, err := q.Filter.Among(k.relation)
	if err != nil {
		return nil, 0, err
	}
	visit := func(rows []Resource) error {
		for _, r := range rows {
			doc, err := k.render(c, &r)
			if err == nil && among != nil {
				_, err = k.relate(db, c, doc, among)
			}
			if err != nil {
				return err
			}
			if r.TenantID != c.tenant.ID || !q.Filter.Matches(doc) {
				continue
			}
			if total++; total > q.Skip && len(page) < q.Count {
				page = append(page, r)
			}
		}
		return nil
	}
	var rows []Resource
	ids, known, err := k.candidates(db, c.tenant.ID, q.Filter)
	switch {
	case err != nil:
	case !known:
		err = s.scan(ctx, c, k, visit)
	case len(ids) > 0:
		// The tenant is compared above, or SQLite might walk through all its rows.
		if err = db.Table(k.table).Where("id IN ?", ids).Order("id").Find(&rows).Error; err == nil {
			err = visit(rows)
		}
	}
	return page, total, err
}

// scan visits all of a tenant's rows in order.
func (s *Service) scan(ctx context.Context, c *Client, k *Kind, visit func([]Resource) error) error {
	done, err := s.scans.Wait(ctx, lock.Set{lock.Tenant(c.tenant.ID)})
	if err != nil {
		return store.ErrBusy.Because(err)
	}
	defer done()
	for after := ""; ; {
		var rows []Resource
		if err := k.of(s.DB.Read(ctx), c.tenant.ID).Where("id > ?", after).Order("id").Limit(store.BatchSize).Find(&rows).Error; err != nil || len(rows) == 0 {
			return err
		}
		if err := visit(rows); err != nil {
			return err
		}
		after = rows[len(rows)-1].ID
	}
}
