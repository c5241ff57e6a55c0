package org.sddip.spark.internal.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sddip.InputException;
import org.sddip.spark.internal.driver.Tuning;

class MasterTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "lokal",
        "local[0]",
        "local[]",
        "local-cluster[2,1]",
        "local-cluster[0,1,1024]",
        "local-cluster[2,1,64]",
        "spark://",
        "spark://head",
        "spark://head:99999",
        "spark://head:7077/x",
        "spark://head:7077,",
        "yarn"
      })
  void refusesWhatCannotWork(String url) {
    assertThatThrownBy(() -> Master.parse(url, false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'" + url + "'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "local",
        "local[*]",
        "local[4,2]",
        "local-cluster[2, 1, 512]",
        "spark://localhost:7077"
      })
  void mastersOnThisMachineStayOnLoopback(String url) {
    assertThat(Master.parse(url, false).isLoopback()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"yarn", "k8s://head:6443", "spark://localhost:7077,head:7077"})
  void othersMustBeAbleToReachTheDriver(String url) {
    assertThat(Master.parse(url, true).isLoopback()).isFalse();
  }

  @Test
  void aMisspeltSettingIsNamed() {
    assertThatThrownBy(() -> Tuning.of(Map.of("spark.sddip.wai", "8")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("spark.sddip.wait");
  }
}
