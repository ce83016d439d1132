package org.holdfast.serve;

import com.hivemq.client.internal.mqtt.datatypes.MqttVariableByteInteger;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;

/**
 * Cuts a long packet short while it comes in. In MQTT 3.1.1 a client cannot ask the broker for a
 * limit, and ours would gather up to 256 MiB. What is left is still too long to be taken.
 */
final class PayloadLimit extends ByteToMessageDecoder {
  /** The most bytes in a payload. */
  static final int BYTES = 64 << 10;

  /** The longest topic with its length, a packet's number, and one byte too many. */
  private static final int KEPT = 0xFFFF + 2 + 2 + BYTES + 1;

  private int toPass;
  private int toSkip;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (toPass > 0) {
      int passed = Math.min(toPass, in.readableBytes());
      out.add(in.readBytes(passed));
      toPass -= passed;
    } else if (toSkip > 0) {
      int skipped = Math.min(toSkip, in.readableBytes());
      in.skipBytes(skipped);
      toSkip -= skipped;
    } else {
      passHeader(context, in, out);
    }
  }

  private void passHeader(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    byte type = in.markReaderIndex().readByte();
    int length = MqttVariableByteInteger.decode(in);
    if (length == MqttVariableByteInteger.NOT_ENOUGH_BYTES) {
      in.resetReaderIndex();
    } else if (length < 0) {
      in.skipBytes(in.readableBytes());
      throw new CorruptedFrameException("a packet has no valid length");
    } else {
      toPass = Math.min(length, KEPT);
      toSkip = length - toPass;
      ByteBuf header = context.alloc().buffer().writeByte(type);
      MqttVariableByteInteger.encode(toPass, header);
      out.add(header);
    }
  }
}
