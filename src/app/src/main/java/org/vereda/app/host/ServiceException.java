package org.vereda.app.host;

import org.jspecify.annotations.Nullable;

/** A refusal or a failure, as an OWS exception report tells it. */
final class ServiceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String code;
  private final @Nullable String locator;

  ServiceException(String code, @Nullable String locator, String message) {
    super(message);
    this.code = code;
    this.locator = locator;
  }

  static ServiceException general(String message) {
    return new ServiceException("NoApplicableCode", null, message);
  }

  static ServiceException invalid(String parameter, String message) {
    return new ServiceException("InvalidParameterValue", parameter, message);
  }

  static ServiceException missing(String parameter) {
    return new ServiceException(
        "MissingParameterValue", parameter, "The request has no " + parameter + ". Add it.");
  }

  static ServiceException unsupported(String operation) {
    return new ServiceException(
        "OperationNotSupported",
        operation,
        "No such operation WPS 1.0.0 " + operation + ". GetCapabilities lists the operations.");
  }

  String code() {
    return code;
  }

  @Nullable String locator() {
    return locator;
  }

  String text() {
    return String.valueOf(getMessage());
  }
}
