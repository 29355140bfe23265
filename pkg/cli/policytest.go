package cli

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

func (p *program) policyTest() *cobra.Command {
	var results []policy.TestResult
	cmd := p.policyCommand("test", "Run the file's tests; needs no database", func(_ *cobra.Command, loaded *policy.Policy, asJSON bool) error {
		p.printWarnings(loaded)
		results = loaded.RunTests()
		return p.printTests(results, asJSON)
	})
	junit, run := cmd.Flags().String("junit", "", "also write the results to this `file` as JUnit XML"), cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		err := run(cmd, args)
		if *junit == "" {
			return err
		}
		if results == nil {
			// CI should show why no test ran.
			results = []policy.TestResult{{Name: "the policy loads", Failures: []string{fmt.Sprint(err)}}}
		}
		if unwritten := writeJUnit(*junit, results); unwritten != nil {
			return unwritten
		}
		return err
	}
	return cmd
}

func (p *program) printTests(results []policy.TestResult, asJSON bool) error {
	failed := 0
	several := slices.ContainsFunc(results, func(r policy.TestResult) bool { return r.File != results[0].File })
	for _, result := range results {
		verdict, file := "ok  ", ""
		if len(result.Failures) > 0 {
			verdict, failed = "FAIL", failed+1
		}
		if asJSON {
			continue
		}
		if several {
			file = result.File + ", "
		}
		p.printf("%s %s (%sline %d)\n", verdict, result.Name, file, result.Line)
		for _, failure := range result.Failures {
			p.printf("       %s\n", failure)
		}
	}
	if !asJSON {
		p.printf("%s, %d failed.\n", count(len(results), "test"), failed)
	} else if err := p.printJSON(map[string][]policy.TestResult{"tests": results}); err != nil {
		return err
	}
	if failed > 0 {
		return statusError(1)
	}
	return nil
}

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr,omitempty"`
	Line    int           `xml:"line,attr,omitempty"`
	Failure *junitFailure `xml:"failure"`
}

type junitFailure struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

func writeJUnit(path string, results []policy.TestResult) error {
	suite := junitSuite{Name: "policy", Tests: len(results)}
	for _, result := range results {
		c := junitCase{Name: result.Name, Class: cmp.Or(result.File, "policy"), File: result.File, Line: result.Line}
		if len(result.Failures) > 0 {
			c.Failure = &junitFailure{Message: result.Failures[0], Text: strings.Join(result.Failures, "\n")}
			suite.Failures++
		}
		suite.Cases = append(suite.Cases, c)
	}
	encoded, err := xml.MarshalIndent(struct {
		XMLName xml.Name   `xml:"testsuites"`
		Suite   junitSuite `xml:"testsuite"`
	}{Suite: suite}, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(path, fmt.Appendf(nil, "%s%s\n", xml.Header, encoded), 0o644) //nolint:gosec // CI reads it, often as another user.
}
