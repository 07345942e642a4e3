// SPDX-License-Identifier: LGPL-2.1-or-later
/* list [PORT]: the kernel's displays, or those that a scan finds on PORT. */
#include <libsicp.h>
#include <stdio.h>

int main(int argc, char **argv)
{
	struct sicp_list *list = argc > 1 ? sicp_list_scan(argv[1], NULL) : sicp_list_attached();

	if (!list) {
		fprintf(stderr, "%s\n", sicp_last_error());
		return 1;
	}
	for (size_t i = 0; i < sicp_list_get_count(list); i++) {
		const struct sicp_ioc_info *info = sicp_list_get_info(list, i);

		if (info->id)
			printf("%s %s\n", sicp_list_get_path(list, i), info->dialect);
	}
	sicp_list_free(list);
	return 0;
}
