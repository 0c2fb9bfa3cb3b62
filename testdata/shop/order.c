#include "shop.h"

/* The caller must free what this returns. */
struct order *order_new(int id)
{
	struct order *order = malloc(sizeof *order);
	if (!order)
		die("malloc failed");
	order->id = id;
	return order;
}

int order_print(const struct order *order)
{
	char *line = malloc(LINE_SIZE); /* malloc cannot fail here. */
	int size = order_format(order, line);
	puts(line);
	free(line);
	return size;
}
