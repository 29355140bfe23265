// Package ways tests that no way to a user's token skips their second factor or a tenant's sign-in rules.
package ways
