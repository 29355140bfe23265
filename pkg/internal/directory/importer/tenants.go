package importer

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// tenantRef is a tenant that the source names. One that comes without a slug is known by its id, and gets a slug from its name.
type tenantRef struct {
	ID, Slug, Name string
	Line           int
	Suspended      bool
	// Personal marks a tenant of one user, which nobody expects to have an owner.
	Personal bool

	// The plan sets these. Refusal is why a row may not name it.
	New, Owned, LeftOut bool
	Refusal             string
}

func (t tenantRef) ref() journal.Tenant { return journal.Tenant{ID: t.ID, Slug: t.Slug} }

// addTenant returns the tenant's key. Rows may repeat its id and name or leave them out, but not contradict them.
func (s *stage) addTenant(t tenantRef) (key string) {
	key = cmp.Or(t.Slug, t.ID)
	known, found := s.tenants.get(key)
	if !found {
		s.tenantKeys.add("", key)
		s.tenants.put(key, t)
		return key
	}
	merged := known
	merged.ID, merged.Name = cmp.Or(known.ID, t.ID), cmp.Or(known.Name, t.Name)
	for _, c := range [][3]string{{"tenant_id", t.ID, merged.ID}, {"tenant_name", t.Name, merged.Name}} {
		if c[1] != "" && c[1] != c[2] {
			s.complain(t.Line, c[0], "differs from an earlier row of this tenant, which is first on line %d", known.Line)
		}
	}
	if merged != known {
		s.tenants.put(key, merged)
	}
	return key
}

// locate finds a tenant in the database, or says whether it may be created.
func (p *plan) locate(key string) error {
	t, _ := p.tenants.get(key)
	defer func() { p.tenants.put(key, t) }()
	bySlug := t.Slug != ""
	// Only a slug is taken from a file, so that a tenant has one name within it.
	if err := tenant.CheckSlug(t.Slug); bySlug && err != nil {
		t.Refusal = err.Error()
		return nil
	}
	found, err := tenant.Find(p.db, key)
	switch {
	case errors.Is(err, tenant.ErrMissing) && bySlug:
		return p.createNamed(&t)
	case errors.Is(err, tenant.ErrMissing):
		return p.createUnnamed(&t)
	case err != nil:
		return err
	case found.Slug == access.System && !p.AllowSystem:
		t.Refusal = "is system, whose roles reach every tenant; pass --allow-system if you mean that"
	case t.ID != "" && t.ID != found.ID:
		p.complain(t.Line, "tenant_id", "is not that of the existing tenant %s, which is %s", t.Slug, found.ID)
	}
	t.ID, t.Slug = found.ID, found.Slug
	return nil
}

func (p *plan) createNamed(t *tenantRef) error {
	free, err := p.claimSlug(t.Slug)
	switch {
	case err != nil:
		return err
	case !p.CreateTenants:
		t.Refusal = t.Slug + " does not exist; create it first, or pass --create-tenants"
	case !free:
		t.Refusal = t.Slug + " was deleted, and slugs are never reused"
	case t.ID == "":
		t.ID, t.New = store.NewID(), true
	default:
		if t.New, err = p.claimUnusedID(t.ID); !t.New {
			p.complain(t.Line, "tenant_id", idTaken)
		}
	}
	return err
}

// createUnnamed never takes an existing tenant for the same by its name, since that would let two customers into each other.
func (p *plan) createUnnamed(t *tenantRef) (err error) {
	if t.New, err = p.claimUnusedID(t.ID); !t.New {
		t.LeftOut = true
		p.note("Tenant %q (%s) is left out, with its memberships: the id %s.", t.Name, t.ID, idTaken)
		return err
	}
	base := slugOf(t.Name)
	for _, t.Slug = range []string{base, cmp.Or(base, "tenant") + "-" + t.ID[:8], "tenant-" + t.ID, "tenant-" + store.NewID()} {
		if free, err := p.claimSlug(t.Slug); free || err != nil {
			return err
		}
	}
	return errors.New("no slug is free for the tenant " + t.ID)
}

func (p *plan) claimSlug(slug string) (bool, error) {
	if valid := tenant.CheckSlug(slug) == nil; !valid || p.claim("slug", slug, slug) != "" {
		return false, nil
	}
	used, err := store.Exists(p.db.Table("slugs").Where("slug = ?", slug))
	return !used, err
}

var notInSlug = regexp.MustCompile(`[^a-z0-9]+`)

func slugOf(name string) string {
	const longest = 50
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(input.Fold(name)))
	return strings.Trim(input.Clip(notInSlug.ReplaceAllString(plain, "-"), longest), "-")
}

// settle counts a new tenant, once its members are known.
func (p *plan) settle(key string) error {
	t, _ := p.tenants.get(key)
	if !t.New {
		return nil
	}
	switch role := p.policy.OwnerRole; {
	case t.Owned || t.Personal || t.Suspended || p.policy.Role(role) == nil:
	case key == t.ID:
		p.note("Tenant %s (%s) has no active user with the role %s. An admin of system can name one.", t.Slug, t.ID, role)
	default:
		p.complain(t.Line, "tenant", "%s would be created without an owner; give an active user of it the role %s", t.Slug, role)
	}
	if t.Suspended {
		p.SuspendedTenants++
	}
	p.NewTenants++
	p.newTenants.add("", newTenant{t.ref(), t.Name, t.Suspended})
	return nil
}
