// Package templates holds the embedded outline, wording and styles of what calcnote writes.
package templates
