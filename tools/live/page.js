// SPDX-License-Identifier: GPL-2.0
// Paint the frames that server.py sends, and pass the buttons on to it.
"use strict";

/**
 * A display's dots, in rows of whole bytes and in base64. The panel has no cells.
 * @typedef {{name: string, width: number, height: number, lit: number,
 *	cellWidth: number, cellHeight: number, dots: string}} Frame
 */

// Dark and lit, in the colours of the manual's pictures
const PANEL = [
	{ clear: "#747c7a", idle: "#747c7a", driven: "#141a2c" },
	{ clear: "#d4dcd8", idle: "#d4dcd8", driven: "#1b2645" },
];
const TEXT = [
	{ clear: "#626e48", idle: "#5a6642", driven: "#141e10" },
	{ clear: "#b2cc48", idle: "#a4be40", driven: "#1c2c14" },
];

/** @param {Frame} frame */
function paint(frame) {
	const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById(frame.name));
	const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
	const { width, height, cellWidth, cellHeight } = frame;
	const colours = (cellWidth ? TEXT : PANEL)[frame.lit];
	const dots = atob(frame.dots);
	const stride = Math.ceil(width / 8);

	// Setting the size clears the canvas too.
	canvas.width = width;
	canvas.height = height;
	canvas.style.width = `${width * (cellWidth ? 3 : 2)}px`;
	canvas.style.background = colours.clear;

	pen.fillStyle = colours.idle;
	for (let y = 0; cellWidth && y < height; y += cellHeight)
		for (let x = 0; x < width; x += cellWidth)
			pen.fillRect(x, y, cellWidth - 1, cellHeight - 1);

	pen.fillStyle = colours.driven;
	for (let y = 0; y < height; y++)
		for (let x = 0; x < width; x++)
			if (dots.charCodeAt(y * stride + (x >> 3)) & (0x80 >> x % 8))
				pen.fillRect(x, y, 1, 1);
}

/** @param {boolean} running */
function showStatus(running) {
	if (running === document.body.classList.contains("running"))
		return;
	document.body.classList.toggle("running", running);
	/** @type {HTMLElement} */ (document.getElementById("status")).textContent = running ?
		"The real drivers, on models of the chips. The guest's shell is in your terminal." :
		"The guest has ended. This page goes on when you run make live again.";
}

/** @type {Map<string, Frame>} */
const unpainted = new Map();
const source = new EventSource("frames");

source.onerror = () => showStatus(false);
source.onmessage = (/** @type {MessageEvent} */ message) => {
	/** @type {Frame} */
	const frame = JSON.parse(message.data);

	if (!unpainted.size) {
		requestAnimationFrame(() => {
			unpainted.forEach(paint);
			unpainted.clear();
		});
	}
	unpainted.set(frame.name, frame);
	showStatus(true);
};

document.querySelectorAll("button").forEach((button) => {
	button.onclick = () =>
		fetch(`press/${button.id}`, { method: "POST" }).catch(() => showStatus(false));
});
