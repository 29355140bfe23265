package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// ecadAccount is a user or a service account of ecadlabs/auth.
type ecadAccount struct {
	ID, Email, Name, Hash string
	Verified, Service     bool
	// Memberships begin with the one that a sign-in there takes by default: an organisation before the individual tenant.
	Memberships []ecadMembership
	Addresses   []string
}

type ecadMembership struct {
	Tenant, Name            string
	Owner, Active, Archived bool
	Roles                   []string
}

const (
	ecadTenants = `SELECT id::text, name, archived, tenant_type = 'individual' FROM tenants ORDER BY 4, 3, added, id`

	// Of two users whose emails differ only in capitals the first is kept, so the verified come first.
	ecadAccounts = `
SELECT u.id::text, u.email, coalesce(u.name, ''), u.password_hash, u.email_verified, u.account_type = 'service',
	(SELECT json_agg(json_build_object(
			'Tenant', t.id, 'Name', t.name, 'Archived', t.archived,
			'Owner', m.membership_type = 'owner', 'Active', m.membership_status = 'active',
			'Roles', ARRAY(SELECT r.role FROM roles r WHERE r.membership_id = m.id AND r.role IS NOT NULL ORDER BY 1)
		) ORDER BY t.archived, t.tenant_type = 'individual', m.added, m.id)
		FROM membership m JOIN tenants t ON t.id = m.tenant_id WHERE m.user_id = u.id),
	CASE WHEN u.account_type = 'service'
		THEN ARRAY(SELECT a.addr::text FROM service_account_ip a WHERE a.user_id = u.id AND a.addr IS NOT NULL ORDER BY a.addr) END
FROM users u ORDER BY u.email_verified DESC, u.added, u.id`

	ecadKeys = `SELECT u.id::text, coalesce(u.name, ''), count(*) FROM service_account_keys k
JOIN membership m ON m.id = k.membership_id JOIN users u ON u.id = m.user_id GROUP BY 1, 2 ORDER BY 1`
)

// Ecadlabs is the PostgreSQL database of an ecadlabs/auth installation. It is only read, as of one moment.
func Ecadlabs(url string) Source {
	return Source{whole: true, read: func(ctx context.Context, s *stage) error {
		config, err := pgx.ParseConfig(url)
		if err != nil {
			// The parser's error may quote the password.
			return errors.New("the ecadlabs/auth database needs a URL such as postgres://user@host/auth, and any certificate that it names must exist")
		}
		config.ConnectTimeout = cmp.Or(config.ConnectTimeout, 10*time.Second)
		conn, err := pgx.ConnectConfig(ctx, config)
		if err == nil {
			defer func() { _ = conn.Close(context.WithoutCancel(ctx)) }() // It was only read.
			err = pgx.BeginTxFunc(ctx, conn, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly},
				func(tx pgx.Tx) error { return ecadReader{s}.read(ctx, tx) })
		}
		const noTable, noColumn = "42P01", "42703"
		if failure, ok := errors.AsType[*pgconn.PgError](err); ok && (failure.Code == noTable || failure.Code == noColumn) {
			return fmt.Errorf("that is not an ecadlabs/auth database with the latest schema (%s); check the URL, or run that daemon with -migrate", failure.Message)
		}
		if err != nil {
			return fmt.Errorf("read the ecadlabs/auth database: %w", err)
		}
		return nil
	}}
}

func (r ecadReader) read(ctx context.Context, tx pgx.Tx) error {
	var total int
	var hasKeys bool
	err := tx.QueryRow(ctx, "SELECT (SELECT count(*) FROM users) + (SELECT count(*) FROM tenants), to_regclass('service_account_keys') IS NOT NULL").
		Scan(&total, &hasKeys)
	if err != nil {
		return err
	}
	err = eachRow(ctx, tx, ecadTenants, func(t struct {
		ID, Name           string
		Archived, Personal bool
	}) error {
		r.addTenant(tenantRef{ID: t.ID, Name: r.nameOf(t.ID, t.Name), Suspended: t.Archived, Personal: t.Personal})
		if t.Archived {
			r.note("Tenant %.300q (%s) is archived, so it comes suspended.", t.Name, t.ID)
		}
		return r.count(total)
	})
	if err != nil {
		return err
	}
	err = eachRow(ctx, tx, ecadAccounts, func(a ecadAccount) error {
		if a.Service {
			r.addMachine(a)
		} else {
			r.addUser(a)
		}
		return r.count(total)
	})
	if err != nil || !hasKeys {
		return err
	}
	return eachRow(ctx, tx, ecadKeys, func(k struct {
		ID, Name string
		Count    int
	}) error {
		r.note("Service account %.300q (%s) leaves its API keys behind (%d), as they are tokens of the old daemon. Make new ones.", k.Name, k.ID, k.Count)
		return nil
	})
}

func eachRow[T any](ctx context.Context, tx pgx.Tx, query string, visit func(T) error) error {
	rows, err := tx.Query(ctx, query)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		item, err := pgx.RowToStructByPos[T](rows)
		if err == nil {
			err = visit(item)
		}
		if err != nil {
			return err
		}
	}
	return rows.Err()
}
