// SPDX-License-Identifier: GPL-2.0-only
// Usage: npm_loop.js TTY SECONDS [PAUSE_MS]
// The loop of bare_loop.c, with the connection layer of iobroker.iiyama-prolite.
'use strict';

const assert = require('node:assert');
const { setTimeout: sleep } = require('node:timers/promises');
const { connect, IiyamaProtocol } = require('../../selftests/peer/connect');

const [port, seconds, pause] = process.argv.slice(2);
const WARM_UP = 10;

async function ask(link) {
	const reply = await link.sendCommand(IiyamaProtocol.buildGetPowerCommand(1));

	assert(IiyamaProtocol.parsePowerState(reply));
}

connect(port).then(async link => {
	let count = 0, elapsed = 0;

	for (let i = 0; i < WARM_UP; i++)
		await ask(link);
	for (const start = performance.now(); elapsed < Number(seconds); count++) {
		await ask(link);
		if (pause)
			await sleep(Number(pause));
		elapsed = (performance.now() - start) / 1000;
	}
	console.log(count / elapsed);
	link.disconnect();
});
