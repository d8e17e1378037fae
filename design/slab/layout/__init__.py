"""From required steel to bars that can be built."""
