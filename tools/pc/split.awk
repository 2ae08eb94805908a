# SPDX-License-Identifier: GPL-2.0
# Usage: awk -v dir=DIR -f split.awk TRACE
# Cut QEMU's trace into one for each module that the guest plugs into its first parallel
# port, in the judge's form. The guest logs these on its console:
#
#   plug NAME NS   start DIR/NAME/trace; from now on, an access takes NS nanoseconds
#   strict         the next accesses make the port idle; write to DIR/NAME/strict when they end
#   look LOOK      write the number of accesses since the last look to DIR/NAME/LOOK.accesses

function store(address, value) {
	printf " value %s\nstore %s %.0f\n", value, address, now + delay >(module "/trace")
}

function save(file, value) {
	print value >(module "/" file)
	close(module "/" file)
}

function obey(line, word) {
	sub(/^[^]]*] /, "", line)
	split(line, word)
	if (word[1] == "plug") {
		close(module "/trace")
		module = dir "/" word[2]
		system("mkdir -p '" module "'")
		access_ns = word[3]
		store("37a", register["37a"])
		store("378", register["378"])
	} else if (word[1] == "strict") {
		await_idle = 1
	} else if (word[1] == "look") {
		save(word[2] ".accesses", accesses + 0)
		accesses = 0
	}
}

BEGIN {
	IDLE_NS = 20000
	module = dir
	for (code = 32; code < 127; code++)
		character[sprintf("0x%x", code)] = sprintf("%c", code)
}

$1 == "time" {
	now = $2
}

$1 == "parallel_ioport_read" {
	accesses++
}

# memory_region_ops_write cpu 0 mr POINTER addr ADDRESS value VALUE size 1 name NAME
$7 == "0x3f8" && ($9 in character || $9 == "0xa") {
	store("3f8", $9)
	if ($9 == "0xa") {
		obey(text)
		text = ""
	} else {
		text = text character[$9]
	}
}

$7 ~ /^0x[23]7[89a]$/ {
	accesses++
}

$7 ~ /^0x37[8a]$/ {
	delay += access_ns
	register[substr($7, 3)] = $9
	store(substr($7, 3), $9)
	if (await_idle)
		save("strict", sprintf("%.9f", (now + delay + IDLE_NS) / 1e9))
	await_idle = 0
}
