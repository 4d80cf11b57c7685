package main

import (
	"context"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"
)

func TestBadUsageIsExplained(t *testing.T) {
	for line, want := range map[string]string{
		"list --faults --quirks":         "--faults and --quirks do not go together",
		"scan --bench b.yaml --rate 1e6": "--bench and --rate do not go together",
		"list foo":                       `list takes only flags, and "foo" is none`,
		"list --fields ATACH-REQUEST":    `did you mean "ATTACH REQUEST"?`,
		"run 12.2.1":                     `did you mean "12.2.1.1"?`,
		"run 12.2.1.1 --seed -1":         `--seed: "-1" is not a whole number from 0`,
		"soak --air 5":                   `--air: "5" is not a time`,
		"help nope":                      `unknown command "nope"`,
	} {
		if _, stderr, code := execute(t, "", strings.Fields(line)...); code != exitUsage || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit code %d, %s", line, code, stderr)
		}
	}
}

func TestEveryTimeFlagReadsLikeAFile(t *testing.T) {
	flags := 0
	for _, cmd := range rootCommand().Commands() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if kind := f.Value.Type(); kind == "time" || kind == "duration" {
				flags++
				if err := f.Value.Set("1.5 Min"); err != nil || f.Value.String() != (90*time.Second).String() {
					t.Errorf("%s --%s is %v, %v", cmd.Name(), f.Name, f.Value, err)
				}
			}
		})
	}
	if flags == 0 {
		t.Error("no flag is a time")
	}
}

func TestAnEmptyShardSaysSo(t *testing.T) {
	stdout, _, report := run(t, 0, "12.2.1.1", "--shard", "2/2")
	if contains(t, stdout, "Shard 2/2 is empty"); len(report.Cases) != 0 {
		t.Errorf("the report is %+v", report)
	}
}

func TestAnEarlyInterruptIsInconclusive(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	for _, args := range [][]string{{"run", "12.2.1.1", "--out", t.TempDir()}, {"soak"}} {
		if code := umtslab(ctx, args, nil, io.Discard, io.Discard); code != exitInconclusive {
			t.Errorf("%s: exit code %d", args[0], code)
		}
	}
}

func TestLookingUpMessages(t *testing.T) {
	for line, want := range map[string][]string{
		"":                                {"TITLE\n12."},
		"--messages":                      {"expect  ATTACH REQUEST\n", "send    RP-DATA\n", "page    PAGING TYPE 1\n", "sib3    SIB3\n"},
		"--fields detach-request":         {"DETACH REQUEST (expect)\n", "DETACH REQUEST (send)\n", "  power-off: true or false\n", "illegal-ms (3)"},
		"--fields identity-request":       {"\nMM IDENTITY REQUEST (send)", "GMM IDENTITY REQUEST (send)"},
		"--fields rp-data":                {"  text: ", "  ti (transaction-identifier): "},
		"--fields rrc-connection-request": {"\n  establishmentCause: originatingConversationalCall, ", "\n    imsi: a string of 6 to 21 digits\n"},
		"--fields sib3 --json":            {`"name": "cellAccessRestriction.cellBarred"`},
	} {
		stdout, stderr, _ := execute(t, "", strings.Fields("list "+line)...)
		contains(t, stdout+stderr, want...)
	}
}
