#!/bin/sh
echo ${#CODE} $# CODE#CODE \' CODE # COMMENT it's
def_first() {
	echo "STRING $CODE ${CODE} $(CODE "STRING") `CODE`" 'STRING $STRING\' $'STRING\''
	case $1 in
	a) in_def_first ;;
	esac
	cat <<-END <<'RAW' | CODE
		STRING $CODE it's }
	END
STRING $STRING
RAW
	in_def_first $((1 << 2))
}
function def_second {
	in_def_second
}
in_nothing
