package org.holdfast.serve;

/** Why a message is dropped, in words that follow "it was". They never repeat its text. */
final class Unusable extends RuntimeException {
  Unusable(String why) {
    super(why, null, false, false);
  }
}
