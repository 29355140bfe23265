// Package testexports holds lists of people in the layouts of other programs.
package testexports

// Files returns a file for each program. Its first person is Pat Åberg at pat@example.com. Anyone at
// kim@example.com is suspended or blocked there, and anyone else has no email.
func Files() map[string]string {
	return map[string]string{
		"Google Workspace": "First Name [Required],Last Name [Required],Email Address [Required],Password [Required]," +
			"Password Hash Function [UPLOAD ONLY],Org Unit Path [Required],New Primary Email [UPLOAD ONLY],Status [READ ONLY]," +
			"Last Sign In [READ ONLY],Recovery Email,Manager Email,Change Password at Next Sign-In,New Status [UPLOAD ONLY]\n" +
			"Pat,Åberg,pat@example.com,****,,/,,Active,Never logged in,pat@example.org,boss@example.com,False,\n" +
			"Kim,Lee,kim@example.com,****,,/Sales,,Suspended,2026/01/02 03:04:05,,boss@example.com,False,\n",
		"Entra": "\ufeffuserPrincipalName,displayName,surname,mail,givenName,objectId,userType,accountEnabled,state,alternateEmailAddress\r\n" +
			"pat_example.com#EXT#@corp.example,Pat Åberg,Åberg,pat@example.com,Pat,6b1e0c1c-8f55-4d0e-9a51-0d7c3f1f2a01,Guest,True,WA,pat@example.org\r\n" +
			"kim@corp.example,Kim Lee,Lee,kim@example.com,Kim,6b1e0c1c-8f55-4d0e-9a51-0d7c3f1f2a02,Member,False,,\r\n" +
			"scanner@corp.example,Scanner,,,,6b1e0c1c-8f55-4d0e-9a51-0d7c3f1f2a03,Member,True,,\r\n",
		"Entra's template": "version:v1.0\r\nName [displayName] Required,User name [userPrincipalName] Required," +
			"Initial password [passwordProfile] Required,Block sign in (Yes/No) [accountEnabled] Required\r\n" +
			"Pat Åberg,pat@example.com,,No\r\nKim Lee,kim@example.com,,Yes\r\n",
		"Okta": "login,firstName,lastName,email,secondEmail,status\n" +
			"pat@corp.example,Pat,Åberg,pat@example.com,pat@example.org,PASSWORD_EXPIRED\nkim@example.com,Kim,Lee,kim@example.com,,DEPROVISIONED\n",
		"Okta's report": "user.fullName,user.login,user.email,user.status\nPat Åberg,pat@example.com,pat@example.com,ACTIVE\nKim Lee,kim,kim@example.com,SUSPENDED\n",
		"Auth0": "user_id,name,nickname,email,email_verified,blocked,created_at\n" +
			`"'auth0|1","'Pat Åberg","'pat","'pat@example.com",true,,2026-01-02T03:04:05.000Z` + "\n" +
			`"'auth0|2","'kim@example.com","'kim","'kim@example.com",true,true,2026-01-02T03:04:05.000Z` + "\n",
		"Outlook": `"First Name","Middle Name","Last Name","E-mail Address","E-mail Type","E-mail Display Name","E-mail 2 Address","Notes"` + "\r\n" +
			`"Pat","","Åberg","pat@example.com","SMTP","Pat Åberg (pat@example.com)","pat@example.org","two` + "\r\n" + `lines"` + "\r\n" +
			`"Taxi",,,,,,,` + "\r\n",
		"Google Contacts": "First Name,Last Name,Labels,E-mail 1 - Label,E-mail 1 - Value,E-mail 2 - Value,Phone 1 - Value\n" +
			"Pat,Åberg,* myContacts,* Work,pat@example.com ::: pat@example.net,pat@example.org,\nTaxi,,* myContacts,,,,555 0100\n",
		"Thunderbird": "First Name,Last Name,Display Name,Nickname,Primary Email,Secondary Email,Screen Name,\n" +
			"Pat,Åberg,Pat Åberg,,pat@example.com,pat@example.org,,\n",
		"Name and Email": "Name,Email\nPat Åberg,pat@example.com\n",
		"SQL":            "email\tname\tis_active\npat@example.com\tPat Åberg\tt\nkim@example.com\tNULL\tf\n",
		"Recipients":     "Pat Åberg <pat@example.com>;",
	}
}
