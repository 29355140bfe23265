package importer_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

// ecadSchema has the columns that the import reads, with the types that they have in ecadlabs/auth.
const ecadSchema = `
CREATE TYPE kind_of_account AS ENUM ('regular', 'service');
CREATE TYPE kind_of_tenant AS ENUM ('individual', 'organization');
CREATE TYPE kind_of_member AS ENUM ('owner', 'member');
CREATE TYPE state_of_member AS ENUM ('active', 'invited');
CREATE TABLE users (id uuid, account_type kind_of_account, email varchar(1024), name text, email_verified bool, password_hash text,
	added timestamptz DEFAULT clock_timestamp());
CREATE TABLE tenants (id uuid, tenant_type kind_of_tenant, name text, archived bool, added timestamptz DEFAULT clock_timestamp());
CREATE TABLE membership (id uuid, user_id uuid, tenant_id uuid, membership_type kind_of_member, membership_status state_of_member,
	added timestamptz DEFAULT clock_timestamp());
CREATE TABLE roles (membership_id uuid, role varchar(1024));
CREATE TABLE service_account_ip (user_id uuid, addr inet);
CREATE TABLE service_account_keys (membership_id uuid);`

// ecadRows has #n for idOf(n).
const ecadRows = `
INSERT INTO tenants VALUES (#10, 'organization', 'Café Ltd', false), (#11, 'organization', 'Old', true), (#12, 'organization', 'System', false),
	(#13, 'individual', 'pat@example.com', false), (#14, 'individual', '', false), (#15, 'organization', 'acme', false), (#16, 'organization', 'Café Ltd', false);
INSERT INTO users VALUES
	(#1, 'regular', 'pat@example.com', 'Pat', true, HASH), (#2, 'regular', 'invited@example.com', '', true, HASH),
	(#3, 'regular', 'unverified@example.com', '', false, HASH), (#4, 'regular', 'PAT@example.com', '', true, HASH),
	(#5, 'regular', 'root@example.org', '', true, HASH), (#6, 'regular', 'titled@example.com', '', true, HASH),
	(#7, 'service', '', 'Pinger', false, ''), (#8, 'service', '', 'Open', false, ''), (#9, 'regular', 'no address', '', true, '');
INSERT INTO membership VALUES
	(#20, #1, #13, 'owner', 'active'), (#21, #1, #10, 'owner', 'active'), (#22, #1, #11, 'owner', 'active'),
	(#23, #2, #10, 'member', 'invited'), (#24, #3, #10, 'member', 'active'), (#25, #4, #15, 'owner', 'active'),
	(#26, #5, #12, 'member', 'active'), (#27, #6, #10, 'member', 'active'),
	(#28, #7, #14, 'owner', 'active'), (#29, #7, #10, 'member', 'active'), (#30, #8, #10, 'member', 'active');
INSERT INTO roles VALUES (#20, 'viewer'), (#21, 'owner'), (#21, 'noc'), (#22, 'owner'), (#23, 'operator'), (#24, 'operator'), (#25, 'owner'),
	(#26, 'admin'), (#27, 'owner'), (#27, 'wizard'), (#28, 'viewer'), (#29, 'operator'), (#30, 'viewer');
INSERT INTO service_account_ip VALUES (#7, '192.0.2.7'), (#7, '198.51.100.9/24'), (#8, '0.0.0.0/1');
INSERT INTO service_account_keys VALUES (#29);`

// ecadDatabase returns the URL of an installation in which every password is "old".
func ecadDatabase(t *testing.T) string {
	t.Helper()
	url := testdb.Postgres(t).URL
	conn, err := pgx.Connect(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = conn.Close(t.Context()) }()
	rows := regexp.MustCompile(`#\d+`).ReplaceAllStringFunc(ecadRows, func(mark string) string {
		n, _ := strconv.Atoi(mark[1:])
		return fmt.Sprintf("'%s'", idOf(n))
	})
	if _, err := conn.Exec(t.Context(), ecadSchema+strings.ReplaceAll(rows, "HASH", "'"+bcryptOf("old")+"'")); err != nil {
		t.Fatal(err)
	}
	return url
}
