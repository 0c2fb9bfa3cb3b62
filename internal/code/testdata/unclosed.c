void def_first(void)
{
	puts("STRING);
	if (x) {
		call(in_def_first;
	in_def_first;
}

void def_second(void)
{
	in_def_second;

void def_third(void)
{
	if (x)
		in_def_third;
	}
	in_def_third;
}
/* COMMENT
int CODE = in_nothing;
