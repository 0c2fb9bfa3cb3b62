package timestamp

// epoch is the format of a number of seconds, or of their thousandths down to nanoseconds, since 1970.
const epoch Format = "%s"

// knownFormats returns the formats that need no asking for. The tests have sample lines.
func knownFormats() []Format {
	return []Format{
		// The year comes first.
		"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%d_%H:%M:%S", "%Y-%m-%d-%H:%M:%S", "%Y-%m-%d, %H:%M:%S", "%Y-%m-%d,%H:%M:%S",
		"%Y-%m-%d %I:%M:%S %p", "%Y-%m-%d %H:%M:%S:%L", "%Y-%m-%d-%H.%M.%S", "%Y-%m-%dT%H:%M", "%Y-%m-%d %H:%M",
		"%Y/%m/%d %H:%M:%S", "%Y/%m/%d - %H:%M:%S", "%Y/%m/%d-%H:%M:%S", "%Y.%m.%d %H:%M:%S", "%Y-%b-%d %H:%M:%S", "%Y %b %d %H:%M:%S",
		"%Y%m%dT%H%M%S", "%Y%m%d %H%M%S", "%Y%m%d-%H%M%S", "%Y%m%d_%H%M%S", "%Y%m%d%H%M%S",
		"%Y%m%d %H:%M:%S", "%Y%m%d-%H:%M:%S", "%Y%m%d-%H:%M:%S:%L", "%Y%m%d:%H%M%S",
		"%y%m%d %H%M%S", "%y%m%d %H:%M:%S", "%y/%m/%d %H:%M:%S", "%y-%m-%d %H:%M:%S",

		// The month has a name.
		"%d/%b/%Y:%H:%M:%S", "%d/%b/%Y %H:%M:%S", "%d-%b-%Y %H:%M:%S", "%d %b %Y %H:%M:%S", "%a, %d %b %Y %H:%M:%S",
		"%a %b %d %H:%M:%S %Y", "%a %b %d %H:%M:%S %Z %Y", "%a %b %d %Y %H:%M:%S", "%a %d %b %Y %H:%M:%S", "%a %d %b %H:%M:%S %Z %Y",
		"%b %d, %Y %I:%M:%S %p", "%b %d, %Y %H:%M:%S", "%b %d %Y %H:%M:%S",

		// There is no year.
		"%b %d %H:%M:%S", "%a %b %d %H:%M:%S", "%d %b %H:%M:%S", "%m%d %H:%M:%S.%f", "%m%d/%H%M%S.%f",
		"%m-%d %H:%M:%S", "%m.%d %H:%M:%S",

		// The year comes last. Where two of these fit, only the user can tell which is right.
		"%d.%m.%Y %H:%M:%S", "%d.%m.%y %H:%M:%S",
		"%d/%m/%Y %H:%M:%S", "%m/%d/%Y %H:%M:%S", "%d/%m/%Y %I:%M:%S %p", "%m/%d/%Y %I:%M:%S %p",
		"%d/%m/%Y, %H:%M:%S", "%m/%d/%Y, %H:%M:%S", "%d/%m/%Y, %I:%M:%S %p", "%m/%d/%Y, %I:%M:%S %p",
		"%d-%m-%Y %H:%M:%S", "%m-%d-%Y %H:%M:%S",
		"%d/%m/%y %H:%M:%S", "%m/%d/%y %H:%M:%S", "%d-%m-%y %H:%M:%S", "%m-%d-%y %H:%M:%S",

		epoch,
	}
}

// timeKeys has the names, in lower case, by which JSON and logfmt call the time of an event.
const timeKeys = "time timestamp @timestamp ts t @t date $date datetime asctime eventtime event_time log_time logtime time_local " +
	"time_iso8601 timemillis timeunixnano start_time starttime _time __realtime_timestamp"
