package org.sddip.spark.internal.session;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sddip.InputException;

/**
 * A checked master URL.
 *
 * @param cores the cores that a local cluster will have; 0 for other kinds
 * @param megabytes the memory of each of a local cluster's workers; 0 for other kinds
 * @param addresses a standalone cluster's masters
 */
record Master(String url, Kind kind, int cores, int megabytes, List<InetSocketAddress> addresses) {
  /** Who runs the executors. */
  enum Kind {
    THREADS,
    LOCAL_CLUSTER,
    STANDALONE,
    MANAGED
  }

  private static final String COUNT = " *([1-9][0-9]{0,3}) *";
  private static final Pattern THREADS =
      Pattern.compile("local(\\[([1-9][0-9]{0,3}|\\*)( *, *[1-9][0-9]{0,3})?])?");
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[" + COUNT + "," + COUNT + ", *([0-9]{1,8}) *]");
  private static final String STANDALONE = "spark://";
  private static final int LEAST_MEGABYTES = 512;
  private static final int PROBE_MILLIS = 10_000;

  /** Checks a URL. Only spark-submit brings the libraries for YARN and Kubernetes. */
  static Master parse(String url, boolean submitted) {
    Matcher cluster = LOCAL_CLUSTER.matcher(url);
    if (cluster.matches()) {
      int megabytes = Integer.parseInt(cluster.group(3));
      if (megabytes < LEAST_MEGABYTES) {
        throw bad(url, "gives each executor too little memory. Give it at least 512 MB");
      }
      int cores = Integer.parseInt(cluster.group(1)) * Integer.parseInt(cluster.group(2));
      return new Master(url, Kind.LOCAL_CLUSTER, cores, megabytes, List.of());
    } else if (THREADS.matcher(url).matches()) {
      return new Master(url, Kind.THREADS, 0, 0, List.of());
    } else if (url.startsWith(STANDALONE)) {
      List<InetSocketAddress> addresses =
          Stream.of(url.substring(STANDALONE.length()).split(",", -1))
              .map(hostAndPort -> address(url, hostAndPort))
              .toList();
      return new Master(url, Kind.STANDALONE, 0, 0, addresses);
    } else if (url.equals("yarn") || url.startsWith("k8s://")) {
      if (!submitted) {
        throw bad(url, "needs that cluster's own Spark. Run sddip-spark.jar with its spark-submit");
      }
      return new Master(url, Kind.MANAGED, 0, 0, List.of());
    }
    throw bad(
        url,
        "is not a master. Use local[THREADS], local-cluster[EXECUTORS,CORES,MEGABYTES] or spark://HOST:PORT");
  }

  /** Returns whether every executor must be on this machine. */
  boolean isLoopback() {
    return kind != Kind.MANAGED
        && addresses.stream()
            .allMatch(address -> address.getHostString().matches("localhost|127(\\.[0-9]+){3}"));
  }

  /** Fails at once where nothing listens, which Spark would take a minute to admit. */
  void requireReachable() {
    IOException failure = null;
    for (InetSocketAddress address : addresses) {
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(address.getHostString(), address.getPort()),
            PROBE_MILLIS / addresses.size());
        return;
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw unreachable(
          failure instanceof UnknownHostException
              ? "no such host"
              : String.valueOf(failure.getMessage()));
    }
  }

  IllegalStateException unreachable(String reason) {
    return new IllegalStateException(
        "The Spark master %s cannot be reached (%s). Check its host and port, and that it is running."
            .formatted(url, reason));
  }

  private static InetSocketAddress address(String url, String hostAndPort) {
    try {
      URI uri = URI.create(STANDALONE + hostAndPort);
      if (uri.getHost() != null && hostAndPort.equals(uri.getHost() + ":" + uri.getPort())) {
        return InetSocketAddress.createUnresolved(uri.getHost(), uri.getPort());
      }
    } catch (IllegalArgumentException malformed) {
      // Refused below.
    }
    throw bad(url, "needs a host and a port, as in spark://head:7077");
  }

  private static InputException bad(String url, String advice) {
    return new InputException("--spark '" + url + "' " + advice + ".");
  }
}
