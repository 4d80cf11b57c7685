package main

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/umtslab/umtslab/internal/testenv"
	"github.com/umtslab/umtslab/internal/testenv/tshark"
)

// program builds the program as users get it. It runs by the wall clock, in a process of its own.
func program(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "umtslab")
	if output, err := exec.Command("go", "build", "-o", path, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return path
}

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// leftIn returns the verdicts in a folder's report, and checks that a capture there opens.
func leftIn(t *testing.T, out, capture string) (verdicts string) {
	t.Helper()
	var report reportFile
	data, err := os.ReadFile(filepath.Join(out, "report.json"))
	succeed(t, err)
	succeed(t, json.Unmarshal(data, &report))
	for _, c := range report.Cases {
		verdicts += c.Verdict + " "
	}
	data, err = os.ReadFile(filepath.Join(out, capture))
	succeed(t, err)
	contains(t, tshark.Read(t, data), "Attach Request")
	return strings.TrimSpace(verdicts)
}

func TestMishapsLoseNoResult(t *testing.T) {
	binary, endless := program(t), filepath.Join(t.TempDir(), "endless.yaml")
	succeed(t, os.WriteFile(endless, []byte("format: 1\nid: endless\nsteps: [{handset: power-on}, {await: ps-attached}, {wait: 999h}]"), 0o600))
	args := func(out, second string) []string {
		return []string{"run", "12.7.1", second, "-v", "--link", "blocks", "--out", out}
	}

	for signal, want := range map[syscall.Signal]struct {
		verdicts string
		code     int
	}{syscall.SIGINT: {"pass inconclusive", exitInconclusive}, syscall.SIGKILL: {"pass", -1}} {
		t.Run(signal.String(), func(t *testing.T) {
			out := t.TempDir()
			cmd := exec.CommandContext(t.Context(), binary, args(out, endless)...)
			stdout, err := cmd.StdoutPipe()
			succeed(t, err)
			succeed(t, cmd.Start())
			second := false
			for lines := bufio.NewScanner(stdout); lines.Scan(); {
				if second = second || strings.HasPrefix(lines.Text(), "endless"); second && strings.Contains(lines.Text(), "ps-attached") {
					succeed(t, cmd.Process.Signal(signal))
				}
			}
			_ = cmd.Wait() // The exit code is checked.
			if got, code := leftIn(t, out, "endless.pcapng"), cmd.ProcessState.ExitCode(); got != want.verdicts || code != want.code {
				t.Errorf("verdicts %q and exit code %d", got, code)
			}
		})
	}

	t.Run("nobody reads the output", func(t *testing.T) {
		reader, writer, err := os.Pipe()
		succeed(t, err)
		succeed(t, reader.Close())
		out := t.TempDir()
		cmd := exec.CommandContext(t.Context(), binary, args(out, "12.2.1.1")...)
		cmd.Stdout = writer
		succeed(t, cmd.Run())
		succeed(t, writer.Close())
		if got := leftIn(t, out, "12.2.1.1.pcapng"); got != "pass pass" {
			t.Errorf("verdicts %q", got)
		}
	})

	t.Run("full disk", func(t *testing.T) {
		out := t.TempDir()
		// Files of 32 KiB hold the verdicts, but not the page.
		cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "prlimit"), append([]string{"--fsize=32768", binary}, args(out, "12.2.1.1")...)...)
		printed, _ := cmd.CombinedOutput()
		contains(t, string(printed), "PASS 12.7.1", "cannot write "+out)
		if got, code := leftIn(t, out, "12.7.1.pcapng"), cmd.ProcessState.ExitCode(); !strings.HasPrefix(got, "pass") || code != exitInconclusive {
			t.Errorf("verdicts %q and exit code %d", got, code)
		}
	})

	t.Run("a recording fills the disk", func(t *testing.T) {
		out := t.TempDir()
		printed, _ := exec.CommandContext(t.Context(), testenv.Tool(t, "prlimit"), "--fsize=1048576",
			binary, "run", "12.3.1.5", "--record-iq", "--out", out).CombinedOutput()
		contains(t, string(printed), "sigmf-data: file too large")
		info, err := os.Stat(filepath.Join(out, "12.3.1.5.dl.sigmf-data"))
		succeed(t, err)
		if got := leftIn(t, out, "12.3.1.5.pcapng"); got != "pass" || info.Size() != 1<<19 {
			t.Errorf("verdicts %q, and %d octets of samples", got, info.Size())
		}
	})
}

func TestEndlessFilesAreRefused(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"x.yaml", "x.sigmf-meta", "x.cs16"} {
		succeed(t, syscall.Mkfifo(filepath.Join(dir, name), 0o600))
	}
	t.Chdir(dir)
	for line, want := range map[string]string{
		"check x.yaml":                "empty",
		"run 12.7.1 --bench x.yaml":   "empty",
		"check /dev/zero":             "larger than the limit",
		"scan x.sigmf-meta":           "not valid SigMF",
		"scan x.cs16 --rate 7.68M":    "empty",
		"scan /dev/zero --rate 7.68M": "a device",
	} {
		if _, stderr, code := execute(t, "", strings.Fields(line)...); code != exitUsage || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit code %d and %q, want %s", line, code, stderr, want)
		}
	}
}
