package server

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fgl/fgl/ws"
)

const serviceLoop = "WHILE com.WebServiceEngine.ProcessServices(-1) != -2 END WHILE"

func TestNoRequestSeesAnotherUnderAMain(t *testing.T) {
	s := serveMain(t, serviceLoop, underLoad, func(s *site) { s.Log = ws.LogText })
	s.load(1, 2000)
	if err := s.stop(); err != nil {
		t.Error(err)
	}
}

func TestAMainGoesOnAfterATimeout(t *testing.T) {
	s := serveMain(t, serviceLoop, func(s *site) { s.Timeout = 500 * time.Millisecond })
	s.want(s.do("GET /spin", ""), 504, "--timeout")
	s.want(s.do("GET /crash", ""), 500, "failed")
	s.want(s.do("GET /tally", ""), 200, "3")
}

func TestARequestThatABusyMainLeavesWaitingIsRefusedAndNeverRuns(t *testing.T) {
	file := filepath.Join(t.TempDir(), "released")
	s := serveMain(t, fmt.Sprintf("WHILE NOT os.Path.exists(%q) END WHILE\n", file)+serviceLoop, func(s *site) { s.Timeout = 500 * time.Millisecond })
	s.wantHeader(s.want(s.do("GET /tally", ""), 503, "no worker was free"), "Retry-After", "1")
	write(t, file, "")
	s.want(s.do("GET /tally", ""), 200, "1")
}

func TestARequestThatTheProgramLeavesUnansweredGets504(t *testing.T) {
	file := filepath.Join(t.TempDir(), "released")
	s := serveMain(t, fmt.Sprintf(`VAR request = com.WebServiceEngine.GetHTTPServiceRequest(-1)
		WHILE NOT os.Path.exists(%q) END WHILE
		CALL request.sendResponse(200, NULL)
		`, file)+serviceLoop, func(s *site) { s.Timeout = 500 * time.Millisecond })
	s.want(s.do("GET /anything", ""), 504, "--timeout")
	write(t, file, "")
	s.want(s.do("GET /tally", ""), 200, "1")
}

func TestTheLowLevelServerBoundsXMLToo(t *testing.T) {
	s := serveMain(t, `VAR request = com.WebServiceEngine.GetHTTPServiceRequest(-1)
		TRY
			VAR document = request.readXmlRequest()
		CATCH
			CALL request.sendTextResponse(400, NULL, sqlca.sqlerrm)
		END TRY`)
	s.want(s.do("POST /anything", "<b>"+strings.Repeat("<a/>", 2<<20)+"</b>", asXML), 400, "more than 2097152 tags")
}

func TestOptionsBoundABody(t *testing.T) {
	s := serveMain(t, `CALL com.WebServiceEngine.SetOption("server_readwritetimeout", 1)
		CALL com.WebServiceEngine.SetOption("maximumresponselength", 1)
		`+serviceLoop)
	s.want(s.do("GET /tally", ""), 200, "1")
	s.want(s.send("POST /size", chunked(1024)), 200, "1024")
	s.want(s.send("POST /size", chunked(1025)), 413, "maximumresponselength")
	s.want(s.dial(announcing("/size", 100)+"x").answer(), 408, "too slowly")

	dripping := s.dial(announcing("/size", 1000))
	go func() {
		for _, err := dripping.Write([]byte("x")); err == nil; _, err = dripping.Write([]byte("x")) {
			time.Sleep(100 * time.Millisecond)
		}
	}()
	s.want(dripping.answer(), 408, "too slowly")
}
