package lab

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestARunThatNeverBeganSaysWhy(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if results, err := open(t, Options{}).Run(ctx, suite(t, "core")...); len(results) != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d results: %v", len(results), err)
	}
}

func TestAFileThatFailsInterruptsNoOtherCase(t *testing.T) {
	out, cases := t.TempDir(), suite(t, "core")
	// A folder is in the way of the third capture, which is begun while another case is under way.
	if err := os.Mkdir(filepath.Join(out, cases[2].ID+".pcapng"), 0o700); err != nil {
		t.Fatal(err)
	}
	results, err := open(t, Options{Out: out, Jobs: 2}).Run(t.Context(), cases...)
	if err == nil || len(results) < 2 || len(results) > len(cases)/2 {
		t.Fatalf("%d results: %v", len(results), err)
	}
	for _, r := range results {
		want(t, r, Pass, "", "")
	}
}

func TestDoctorNeedsNobodyToTell(t *testing.T) {
	if !open(t, Options{}).Doctor(t.Context(), nil) {
		t.Error("the virtual bench is not ready")
	}
}
