// Mud is a small telnet server whose commands are written in Lua, and whose
// players supply the patterns. sandbox.go is the part for an embedder to copy.
//
//	go run ./examples/mud
//	telnet 127.0.0.1 4000
package main

import (
	"flag"
	"log"
	"net"
	"strconv"
)

func main() {
	port := flag.Int("port", 4000, "the port to listen on, on loopback; 0 picks a free one")
	flag.Parse()
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(*port)))
	if err != nil {
		log.Fatal(err)
	}
	log.Printf("listening on %v", listener.Addr())
	log.Fatal(newWorld(commandTime).serve(listener))
}
