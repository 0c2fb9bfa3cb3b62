package cli

import (
	"errors"
	"io/fs"
	"strings"
	"syscall"

	"bmgrep/internal/walk"
)

// A wording is how a persona speaks.
type wording struct {
	name, version string
	// usage, about and examples make up the top of the help.
	usage, about string
	examples     []example
	// phrases replaces bmgrep's own text of some messages. In a replacement, {1} and {2} stand for the
	// arguments of the phrase. An empty replacement says nothing.
	phrases map[phraseID]string
	// afterUsageError is printed after an error in how the command was called.
	afterUsageError string
	// listsEveryFault reports each faulty pattern, and not only the first.
	listsEveryFault bool
}

// A phrase is an error or a warning that a persona may word in its own way.
type phrase struct {
	id   phraseID
	args [2]string
	// text is bmgrep's own wording. It is empty if bmgrep says nothing.
	text         string
	isUsageError bool
}

func (p phrase) Error() string { return p.text }

// A phraseID names a phrase.
type phraseID string

// The phrases, and their arguments.
const (
	unexpectedValue   phraseID = "unexpected value"    // The option.
	missingLongValue  phraseID = "missing long value"  // The option.
	missingShortValue phraseID = "missing short value" // The option's letter.
	unknownShort      phraseID = "unknown short"       // The letter.
	unknownLong       phraseID = "unknown long"        // The argument as it was typed.
	ambiguousLong     phraseID = "ambiguous long"      // The argument, and the quoted options that it could mean.
	badValue          phraseID = "bad value of "       // The value. The flag's name completes the ID.
	noPattern         phraseID = "no pattern"
	aboutPattern      phraseID = "about a pattern" // The message as glibc or PCRE2 words it.
	isDirectory       phraseID = "is a directory"
	obsoleteFlag      phraseID = "obsolete -u"
	obsoleteColor     phraseID = "obsolete GREP_COLOR" // The variable's value.
)

func usageError(id phraseID, argument, text string) phrase {
	return phrase{id: id, args: [2]string{argument}, text: text, isUsageError: true}
}

// patternErrors has a phrase for each pattern that is at fault.
type patternErrors []phrase

func (e patternErrors) Error() string { return e[0].text }

// of returns the text of a phrase, or "" to say nothing.
func (w *wording) of(p phrase) string {
	template, isReplaced := w.phrases[p.id]
	if !isReplaced {
		return p.text
	}
	return strings.NewReplacer("{1}", p.args[0], "{2}", p.args[1]).Replace(template)
}

// fatal returns all that is printed for an error that ends the command.
func (w *wording) fatal(err error) (text string) {
	phrases, isList := errors.AsType[patternErrors](err)
	if !isList {
		phrases = []phrase{asPhrase(err)}
	}
	if !w.listsEveryFault {
		phrases = phrases[:1]
	}
	for _, p := range phrases {
		message := w.of(p)
		if message != "" {
			text += w.name + ": " + message + "\n"
		}
		if p.isUsageError {
			text += w.afterUsageError
		}
	}
	return text
}

// asPhrase lets any error be worded. Context that was wrapped around a phrase stays in bmgrep's own text.
func asPhrase(err error) phrase {
	p, _ := errors.AsType[phrase](err)
	p.text = describe(err)
	if errors.Is(err, walk.ErrDirectory) {
		p.id = isDirectory
	}
	return p
}

// describe words a system error as C programs do: with a capital, and without Go's account of the call.
func describe(err error) string {
	pathErr, hasPath := errors.AsType[*fs.PathError](err)
	if hasPath {
		err = pathErr.Err
	}
	message := err.Error()
	errno, isErrno := errors.AsType[syscall.Errno](err)
	if isErrno && message == errno.Error() {
		return strings.ToUpper(message[:1]) + message[1:]
	}
	return message
}
