package safehttp

import (
	"errors"
	"net/netip"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
)

// The name of a setting completes these.
var (
	errPrivate = errors.New("the address is not public, and not in")
	errPlain   = errors.New("use https, since plain http is only for addresses in")
)

var (
	globalIPv6 = netip.MustParsePrefix("2000::/3")
	nat64      = netip.MustParsePrefix("64:ff9b::/96")
	// special holds what is not on the public internet, although netip takes it for global.
	special = cidr.List{
		netip.MustParsePrefix("0.0.0.0/8"),
		netip.MustParsePrefix("100.64.0.0/10"),    // carrier-grade NAT, and many private meshes
		netip.MustParsePrefix("168.63.129.16/32"), // Azure's services for a host
		netip.MustParsePrefix("192.0.0.0/24"),
		netip.MustParsePrefix("192.0.2.0/24"),
		netip.MustParsePrefix("192.88.99.0/24"),
		netip.MustParsePrefix("198.18.0.0/15"),
		netip.MustParsePrefix("198.51.100.0/24"),
		netip.MustParsePrefix("203.0.113.0/24"),
		netip.MustParsePrefix("240.0.0.0/4"),
		netip.MustParsePrefix("2001::/23"), // Teredo, among others, which can wrap a private address
		netip.MustParsePrefix("2001:db8::/32"),
		netip.MustParsePrefix("2002::/16"), // 6to4, which can too
		netip.MustParsePrefix("3fff::/20"),
	}
)

// permit says why an address may not be dialled, or returns nil.
func permit(addr netip.Addr, encrypted bool, allowed cidr.List) error {
	switch {
	case allowed.Contains(addr):
		return nil
	case !isPublic(addr):
		return errPrivate
	case !encrypted:
		return errPlain
	}
	return nil
}

func isPublic(addr netip.Addr) bool {
	if addr = addr.Unmap(); nat64.Contains(addr) {
		// The network turns this into the IPv4 address at its end.
		bytes := addr.As16()
		addr = netip.AddrFrom4([4]byte(bytes[12:]))
	}
	return addr.IsGlobalUnicast() && !addr.IsPrivate() && (addr.Is4() || globalIPv6.Contains(addr)) && !special.Contains(addr)
}
