// Playground serves a page for trying patterns in any of the syntaxes.
//
//	go run ./examples/playground
//
// It uses only the public API and the standard library. server.go has the limits, try.go
// answers one request with the help of the other files, and the page is in the folder static.
package main

import (
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"time"
)

const defaultAddr = "127.0.0.1:8486"

func main() {
	log.SetFlags(0)
	addr := flag.String("addr", "", "the `host:port` to listen on; by default "+defaultAddr+", or a free port on loopback if that is taken")
	flag.Parse()
	listener, err := listen(*addr)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("The playground is at http://%s/\n", listener.Addr())
	server := &http.Server{
		Handler: newHandler(requestTime), MaxHeaderBytes: 16 << 10,
		ReadTimeout: 10 * time.Second, WriteTimeout: 20 * time.Second, IdleTimeout: 5 * time.Minute,
	}
	log.Fatal(server.Serve(listener))
}

func listen(addr string) (net.Listener, error) {
	if addr != "" {
		return net.Listen("tcp", addr)
	}
	if listener, err := net.Listen("tcp", defaultAddr); err == nil {
		return listener, nil
	}
	return net.Listen("tcp", "127.0.0.1:0")
}
