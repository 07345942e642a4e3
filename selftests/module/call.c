// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>

#include "call.h"

static void *run(void *data)
{
	struct call *call = data;

	call->tid = gettid();
	call->result = call->make(call);
	return NULL;
}

static void start(struct call *call)
{
	must(!pthread_create(&call->thread, NULL, run, call));
}

static int make_control(struct call *call)
{
	if (call->text)
		return control_write(call->port, call->id, call->way, call->control, call->text);
	return control_read(call->port, call->id, call->way, call->control, call->answer);
}

void call_control(struct call *call, const struct port *port, __u32 id, enum way way,
		  const char *control, const char *text)
{
	*call = (struct call){
		.make = make_control, .port = port, .id = id, .way = way,
		.control = control, .text = text,
	};
	start(call);
}

static int make_ioctl(struct call *call)
{
	return try_ioctl(call->fd, call->cmd_or_size, call->data);
}

void call_ioctl(struct call *call, int fd, unsigned long cmd, void *arg)
{
	*call = (struct call){ .make = make_ioctl, .fd = fd, .cmd_or_size = cmd, .data = arg };
	start(call);
}

static int make_read(struct call *call)
{
	return sys(read(call->fd, call->data, call->cmd_or_size));
}

void call_read(struct call *call, int fd, void *buffer, size_t size)
{
	*call = (struct call){ .make = make_read, .fd = fd, .cmd_or_size = size, .data = buffer };
	start(call);
}

static int make_write(struct call *call)
{
	return sys(write(call->fd, call->text, strlen(call->text)));
}

void call_write(struct call *call, int fd, const char *text)
{
	*call = (struct call){ .make = make_write, .fd = fd, .text = text };
	start(call);
}

bool call_blocks(struct call *call)
{
	return eventually(call->tid) && sleeps_in_module(call->tid);
}

int call_finish(struct call *call)
{
	must(!pthread_join(call->thread, NULL));
	return call->result;
}

static int play(struct call *call, const struct port *port, const char *request,
		const char *reply)
{
	const char *heard = peer_hear(port, request);

	if (strcmp(heard, request))
		fprintf(stderr, "# expected '%s' on the wire, and got '%s'\n", request, heard);
	must(!strcmp(heard, request));
	if (reply)
		peer_say(port, reply);
	return call_finish(call);
}

int scripted_ioctl(const struct port *port, int fd, unsigned long cmd, void *arg,
		   const char *request, const char *reply)
{
	struct call call;

	call_ioctl(&call, fd, cmd, arg);
	return play(&call, port, request, reply);
}

int scripted_write(const struct port *port, __u32 id, enum way way, const char *control,
		   const char *text, const char *request, const char *reply)
{
	struct call call;

	call_control(&call, port, id, way, control, text);
	return play(&call, port, request, reply);
}

const char *scripted_read(const struct port *port, __u32 id, enum way way,
			  const char *control, const char *request, const char *reply)
{
	struct call call;
	int error;

	call_control(&call, port, id, way, control, NULL);
	error = play(&call, port, request, reply);
	return error ? strerrorname_np(-error) : text_of("%s", call.answer);
}
