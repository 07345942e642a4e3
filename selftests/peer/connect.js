// SPDX-License-Identifier: GPL-2.0-only
// The connection layer of iobroker.iiyama-prolite, without ioBroker around it.
'use strict';

const { ConnectionManager } = require('iobroker.iiyama-prolite/build/lib/connection-manager');
const protocol = require('iobroker.iiyama-prolite/build/lib/iiyama-protocol');

// port is a tty or tcp://HOST:PORT.
async function connect(port) {
	const url = port.startsWith('tcp://') && new URL(port);
	const config = url ? { type: 'tcp', host: url.hostname, port: Number(url.port) } :
			     { type: 'serial', serialPort: port, baudRate: 9600 };
	const log = { debug() {}, warn: console.error, error: console.error };
	const link = new ConnectionManager(config, {
		log, setTimeout, clearTimeout, setInterval, clearInterval,
	});

	link.setAutoReconnect(false);
	await link.connect();
	return link;
}

module.exports = { connect, ...protocol };
