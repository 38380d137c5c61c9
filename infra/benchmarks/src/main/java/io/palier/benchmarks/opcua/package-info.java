/** A node's OPC UA server under load. Servers and clients stay on loopback. */
@NullMarked
package io.palier.benchmarks.opcua;

import org.jspecify.annotations.NullMarked;
