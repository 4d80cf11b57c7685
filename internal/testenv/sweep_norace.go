//go:build !race

package testenv

const stride = 1
