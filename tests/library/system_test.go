package library

import (
	"net"
	"strconv"
	"testing"
)

func TestFilesAndFolders(t *testing.T) {
	const list = `LET seen = NULL LET h = os.Path.dirOpen("d") WHILE (name := os.Path.dirNext(h)) IS NOT NULL LET seen = seen, " ", name END WHILE
		CALL os.Path.dirClose(h) => seen`
	check(t, `DEFINE h INTEGER, name, seen STRING
		RUN "mkdir -p d/sub && cd d && printf 123 > a.txt && printf 1 > b.txt && touch .hidden && ln -s a.txt link"`, []example{
		{`CALL os.Path.dirSort("name", 1) ` + list, " . .. .hidden a.txt b.txt link sub"},
		{`CALL os.Path.dirFMask(1 + 2 + 4) CALL os.Path.dirSort("size", 1) ` + list, " b.txt a.txt"},
		{`os.Path.dirOpen("absent")`, "0"},
		{`util.JSON.stringify(os.Path.glob("d/[^a]*.t?t")) || util.JSON.stringify(os.Path.glob("*/s*/"))`, `["d/b.txt"]["d/sub/"]`},
		{`os.Path.isLink("d/link") || os.Path.isSameFile("d/link", "d/a.txt") || os.Path.type("d/link") || os.Path.type("d")`, "11filedirectory"},
		{`os.Path.chRwx("d/a.txt", 448) || " " || os.Path.rwx("d/a.txt") || " " || os.Path.executable("d/a.txt")`, "1 448 1"},
		{`os.Path.setModificationTime("d/a.txt", "2020-02-03 04:05:06.00000") || os.Path.mtime("d/a.txt")`, "12020-02-03 04:05:06"},
		{`os.Path.copy("d/a.txt", "d/link") || os.Path.size("d/a.txt")`, "03"},
		{`os.Path.delete("d") || (os.Path.describeLastError() MATCHES "*not empty*")`, "01"},
		{`os.Path.chDir("d") || os.Path.rename("b.txt", "sub/c") || os.Path.baseName(os.Path.pwd()) || os.Path.exists("sub/c")`, "11d1"},
	})
}

func TestProgramAndLog(t *testing.T) {
	check(t, `DEFINE log TEXT, entries STRING LOCATE log IN MEMORY`, []example{
		{`base.Application.getProgramName() || (base.Application.getProgramDir() == os.Path.pwd() || "/")`, "main1"},
		{`base.Application.getArgumentCount() || NVL(base.Application.getArgument(1), "-") || base.Application.isMobile()`, "0-0"},
		{`base.Application.getStackTrace() MATCHES "#0 main() at main.4gl:*"`, "1"},
		{`CALL fgl_setenv("COLOUR", "red") => fgl_getenv("COLOUR")`, "red"},
		{`CALL startlog("a.log") CALL errorlog("first") CALL startlog("a.log") CALL errorlog("second") CALL log.readFile("a.log") LET entries = log
			=> entries.replaceAll("[0-9]+", "0")`, "Date: 0/0/0    Time: 0:0:0\nfirst\nDate: 0/0/0    Time: 0:0:0\nsecond\n"},
	})
}

func TestSocketsAndBinaryData(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	port := strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
	_ = listener.Close()
	check(t, `DEFINE peer base.Channel, watched DYNAMIC ARRAY OF base.Channel
		VAR server = base.Channel.create() CALL server.openServerSocket("127.0.0.1", `+port+`, "u")
		VAR client = base.Channel.create() VAR file = base.Channel.create() LET watched[1] = server`, []example{
		{`util.Channels.selectWithTimeout(watched, 0)`, "0"},
		{`CALL client.openClientSocket("127.0.0.1", ` + port + `, "u", 30) => util.Channels.select(watched)`, "1"},
		{`LET peer = util.Channels.accept(server) CALL util.Channels.writeNetInt16(client, -2) CALL util.Channels.writeNetInt32(client, 1094861636)
			CALL util.Channels.writeBinaryString(client, "é") CALL client.writeLine("rest") CALL client.closeOut() => util.Channels.readNetInt16(peer)`, "-2"},
		{`util.Channels.readNetInt8(peer) || peer.readOctets(3) || util.Channels.readBinaryString(peer, 2)`, "65BCDé"},
		{`CALL file.openFile("a", "w") => util.Channels.copyN(peer, file, 99) || os.Path.size("a")`, "55"},
		{`CALL peer.writeLine("bye") CALL peer.close() CALL server.close() => client.readLine() || NVL(client.readLine(), "-") || client.isEof()`, "bye-1"},
	})
}
