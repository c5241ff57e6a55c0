package org.sddip.internal.highs;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/**
 * Hides the debug line that HiGHS prints whatever its options say. C's {@code stdout} is pointed at
 * the null device; Java writes to the file descriptor itself, and is not affected.
 */
final class NativeOutput {
  private NativeOutput() {}

  static void discard() {
    if (!Platform.isLinux() && !Platform.isMac()) {
      return;
    }
    NativeLibrary process = NativeLibrary.getProcess();
    if (Platform.isLinux() && !isGlibc(process)) {
      return;
    }
    Pointer sink = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
    if (sink != null) {
      process
          .getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
          .setPointer(0, sink);
    }
  }

  /** Other C libraries keep {@code stdout} in read-only memory. */
  private static boolean isGlibc(NativeLibrary process) {
    try {
      return process.getFunction("gnu_get_libc_version") != null;
    } catch (UnsatisfiedLinkError absent) {
      return false;
    }
  }
}
