package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

type reportFile struct {
	Format int
	Cases  []struct {
		ID, Verdict, Pcap string
		FailedStep        string  `json:"failed_step"`
		Air               float64 `json:"air_seconds"`
	}
}

// run runs cases, and returns what was printed and reported.
func run(t *testing.T, wantCode int, args ...string) (stdout, out string, report reportFile) {
	t.Helper()
	out = t.TempDir()
	stdout, stderr, code := execute(t, "", append([]string{"run", "--out", out}, args...)...)
	if code != wantCode {
		t.Fatalf("exit code %d, want %d\n%s%s", code, wantCode, stdout, stderr)
	}
	data, err := os.ReadFile(filepath.Join(out, "report.json"))
	if err == nil {
		err = json.Unmarshal(data, &report)
	}
	if err != nil {
		t.Fatal(err)
	}
	return stdout, out, report
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from\n%s", part, text)
		}
	}
}

func TestMainJob(t *testing.T) {
	stdout, out, report := run(t, 0, "12.2.1.1", "--record-iq=200ms")
	contains(t, stdout, "12.2.1.1, mode C", "12.2.1.1, mode A", "ok   16    silence for 10s", "PASS 12.2.1.1")
	c := report.Cases[0]
	if report.Format != 1 || len(report.Cases) != 1 || c.Verdict != "pass" || c.Air < 20 {
		t.Errorf("the report is %+v", report)
	}
	for _, name := range []string{c.Pcap, "junit.xml", "report.html", "12.2.1.1.ul.sigmf-data", "12.2.1.1.ul.sigmf-meta"} {
		if _, err := os.Stat(filepath.Join(out, name)); err != nil {
			t.Error(err)
		}
	}
	downlink := filepath.Join(out, "12.2.1.1.dl.sigmf-data")
	if info, err := os.Stat(downlink); err != nil || info.Size() != 7_680_000/5*4 {
		t.Errorf("the downlink recording is not 200 ms long: %v, %v", info, err)
	}
	scanned, _, _ := execute(t, "", "scan", downlink, "--json")
	contains(t, scanned, `"psc": 100`, `"hex"`)
}

func TestFailureShowsItsEvidence(t *testing.T) {
	stdout, _, report := run(t, exitFailed, "12.2.1.1", "--link", "blocks", "--fault", "attaches-with-imsi")
	contains(t, stdout, "FAIL 12.2.1.1", "step 11", "expected: P-TMSI-2 (tmsi:c0000002)", "received: IMSI (imsi:001010123456789)")
	if c := report.Cases[0]; c.Verdict != "fail" || c.FailedStep != "11" {
		t.Errorf("the report is %+v", report)
	}
}

func TestInconclusive(t *testing.T) {
	stdout, _, _ := run(t, exitInconclusive, "12.2.1.1", "--link", "blocks", "--block-loss", "100%")
	contains(t, stdout, "INCONCLUSIVE 12.2.1.1", "preamble")
}

func TestShardsCoverTheSuiteOnce(t *testing.T) {
	var ids []string
	for _, shard := range []string{"1/3", "2/3", "3/3"} {
		_, _, report := run(t, 0, "--suite", "core", "--link", "blocks", "--shuffle", "--shard", shard)
		for _, c := range report.Cases {
			ids = append(ids, c.ID)
		}
	}
	slices.Sort(ids)
	if len(ids) != 18 || len(slices.Compact(ids)) != 18 {
		t.Errorf("the shards ran %v", ids)
	}
}

func TestBadUsage(t *testing.T) {
	for line, want := range map[string]string{
		"run":                                    "name a case",
		"run 12.2.1.2":                           `did you mean "12.2.1.1"?`,
		"run lost.yaml":                          "lost.yaml: no such file",
		"run --suite cor":                        `did you mean "core"?`,
		"run 12.7.1 --link block":                `did you mean "blocks"?`,
		"run 12.7.1 --fault wrong-rse":           `did you mean "wrong-res"?`,
		"run 12.7.1 --quirk slow-answer":         `did you mean "slow-answers"?`,
		"run 12.7.1 --shard 0/2":                 "I from 1 to N",
		"run 12.7.1 --block-loss 101":            "outside 0 to 100",
		"run 12.7.1 --record-iq=2":               "with a unit",
		"run 12.7.1 --record-iq --link blocks":   "no samples",
		"run 12.9.1 --set last-caus=3":           `did you mean "last-cause"?`,
		"run 12.9.1 --set last-cause=many":       "many",
		"run 12.7.1 --bench lost.yaml":           "lost.yaml: no such file",
		"run 12.7.1 --out " + os.DevNull + "/x":  "not a directory",
		"check main.go":                          "main.go",
		"run --suit core":                        `did you mean "--suite"?`,
		"run core":                               "write --suite core",
		"run 12.7.1 --seed x":                    `--seed: "x" is not a whole number`,
		"run 12.7.1 --record-iq 2s":              "write --record-iq=2s",
		"check":                                  "name the files",
		"run ../../configs/benches/virtual.yaml": "this is a bench file",
		"run 12.7.1 --bench ../../configs/profiles/phone.yaml": "this is a profile file",
		"check .":                "is a directory",
		"list --faults --quirks": "faults",
	} {
		if _, stderr, code := execute(t, "", strings.Fields(line)...); code != exitUsage || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit code %d and %q, want %s", line, code, stderr, want)
		}
	}
}

func TestCheckTellsFilesApart(t *testing.T) {
	stdout, stderr, code := execute(t, "", "check", "../../configs/scenarios/core/12.7.1.yaml",
		"../../configs/fragments/switch-off.yaml", "../../configs/benches/virtual.yaml", "../../configs/profiles/phone.yaml")
	if code != 0 {
		t.Fatal(stderr)
	}
	contains(t, stdout, "12.7.1.yaml: a valid scenario", "off.yaml: a valid fragment", "virtual.yaml: a valid bench", "phone.yaml: a valid profile")
}

func TestListAsJSON(t *testing.T) {
	for args, keys := range map[string][]string{"": {"id", "title", "suite"}, "--faults": {"name", "case", "step"}, "--quirks": {"name"}} {
		stdout, _, _ := execute(t, "", append([]string{"list", "--json"}, strings.Fields(args)...)...)
		var rows []map[string]json.RawMessage
		if err := json.Unmarshal([]byte(stdout), &rows); err != nil || len(rows) < 10 {
			t.Fatalf("list %s: %d rows, %v", args, len(rows), err)
		}
		for _, row := range rows {
			for _, key := range keys {
				if len(row[key]) < len(`"x"`) {
					t.Errorf("list %s: a row lacks %s: %s", args, key, row)
				}
			}
		}
	}
}
