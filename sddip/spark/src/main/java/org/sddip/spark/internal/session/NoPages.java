package org.sddip.spark.internal.session;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;

/** Blanks the web pages of a local cluster's master and workers, which no setting turns off. */
public final class NoPages implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {
    ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_NOT_FOUND);
  }
}
