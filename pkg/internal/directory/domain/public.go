package domain

import (
	"regexp"
	"slices"
	"strings"
)

// publicMail holds services at which anyone can have an address.
var publicMail = strings.Fields(`
	126.com 163.com aim.com aol.com att.net bluewin.ch btinternet.com comcast.net daum.net duck.com fastmail.com fastmail.fm foxmail.com
	free.fr freenet.de gmail.com googlemail.com hanmail.net hey.com icloud.com inbox.ru laposte.net libero.it mac.com mail.com mail.ru
	mailbox.org mailinator.com me.com msn.com naver.com onet.pl orange.fr pm.me posteo.de proton.me protonmail.ch protonmail.com qq.com
	rediffmail.com rocketmail.com seznam.cz sfr.fr sina.com t-online.de tuta.com tuta.io tutanota.com uol.com.br verizon.net wanadoo.fr
	web.de wp.pl ymail.com zoho.com zohomail.com`)

// publicAnywhere matches those that have a domain in many countries.
var publicAnywhere = regexp.MustCompile(`^(gmx|hotmail|live|outlook|yahoo|yandex)\.(com|net|(com?\.)?[a-z]{2})$`)

func isPublic(name string) bool {
	return slices.Contains(publicMail, name) || publicAnywhere.MatchString(name)
}
