// SPDX-License-Identifier: GPL-2.0-only
// Usage: drive.js PORT ID set|get
// Has the client write some settings, or print what it makes of the display's.
'use strict';

const assert = require('node:assert');
const { connect, IiyamaProtocol: P, InputSource } = require('./connect');

const [port, id, verb] = [process.argv[2], Number(process.argv[3]), process.argv[4]];

async function set(link) {
	for (const command of [
		P.buildInputSourceCommand(id, InputSource.DISPLAY_PORT_2),
		P.buildVolumeCommand(id, 17, 71),
		P.buildVideoParamsCommand(id, 11, 22, 33, 44, 55, 66, 4),
		P.buildColorTempCommand(id, 6),
		P.buildPictureFormatCommand(id, 6),
		P.buildAudioParamsCommand(id, 3, 9),
		P.buildIRLockCommand(id, 2),
		P.buildKeypadLockCommand(id, 3),
		P.buildLanguageCommand(id, 1),
		P.buildPixelShiftCommand(id, 3),
		P.buildAutoAdjustCommand(id),
		P.buildPowerCommand(id, false),
	]) {
		const reply = await link.sendCommand(command);

		assert.deepEqual([reply.monitorId, reply.commandCode, reply.data], [id, 0, [0]],
				 `no ACK for ${command.toString('hex')}`);
	}
}

async function get(link) {
	for (const [command, parse] of [
		[P.buildGetPowerCommand(id), P.parsePowerState],
		[P.buildGetCurrentSourceCommand(id), reply => InputSource[P.parseInputSource(reply)]],
		[P.buildGetVolumeCommand(id), P.parseVolume],
		[P.buildGetVideoParamsCommand(id), P.parseVideoParams],
		[P.buildGetOperatingHoursCommand(id), P.parseOperatingHours],
		[P.buildGetSerialCodeCommand(id), P.parseSerialCode],
	])
		console.log(JSON.stringify(parse(await link.sendCommand(command))));
}

connect(port).then(async link => {
	await { set, get }[verb](link);
	link.disconnect();
});
