package org.bactrian.libraries.lwt;

import org.bactrian.gc.Memory;
import org.bactrian.os.abi.Abi;
import org.bactrian.os.abi.SystemError;
import org.bactrian.os.signals.Signals;
import org.bactrian.primitives.signals.SignalHandlers;
import org.bactrian.primitives.signals.SignalNumbers;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.OutsideRoom;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.sys.SystemValues;
import org.bactrian.primitives.unix.UnixCall;

/** Notifications, and the signals that send one. */
final class NotificationPrimitives {
    private NotificationPrimitives() {}

    @Primitive("lwt_unix_init_notification")
    static @Int int open(Caller caller, LwtPlugin lwt, long unit) {
        return new UnixCall(caller, "pipe").get(() -> lwt.notifications().open(caller.os()));
    }

    @Primitive(value = "lwt_unix_send_notification_stub", leaf = true)
    static void send(Caller caller, LwtPlugin lwt, @Int long number) {
        OutsideRoom.require(caller, lwt.notifications().bytes());
        lwt.notifications().send(number);
    }

    @Primitive("lwt_unix_recv_notifications")
    static long receive(Memory memory, LwtPlugin lwt, long unit) {
        return SystemValues.intArray(memory, lwt.notifications().take());
    }

    @Primitive("lwt_unix_init_signals")
    static void resetSignals(Memory memory, LwtPlugin lwt, long unit) {
        for (int signal = 0; signal < Abi.NSIG; signal++) {
            lwt.notifications().unassign(signal);
        }
    }

    /**
     * @param forwarded whether the engine catches the signal itself. Lwt 5.6 has no such argument, and one that is missing
     *     reads as false.
     */
    @Primitive("lwt_unix_set_signal")
    static void catchSignal(Caller caller, LwtPlugin lwt, @Int int number, @Int long notification, boolean forwarded) {
        int signal = SignalNumbers.toSystem(caller.release(), number);
        if (!isSignal(signal)) {
            throw Raise.invalidArgument("Lwt_unix.on_signal: unavailable signal");
        }
        Notifications notifications = lwt.notifications();
        notifications.assign(signal, notification);
        try {
            if (!forwarded) {
                SignalHandlers.signals(caller).setCatcher(signal, () -> notifications.sendFor(signal));
            }
        } catch (SystemError error) {
            notifications.unassign(signal);
            throw new UnixCall(caller, "sigaction").failure(error);
        }
    }

    @Primitive("lwt_unix_remove_signal")
    static void releaseSignal(Caller caller, LwtPlugin lwt, @Int int number, boolean forwarded) {
        int signal = SignalNumbers.toSystem(caller.release(), number);
        if (!isSignal(signal)) {
            return;
        }
        lwt.notifications().unassign(signal);
        try {
            if (!forwarded) {
                SignalHandlers.signals(caller).setDisposition(signal, Signals.Disposition.DEFAULT);
            }
        } catch (SystemError _) {
            // A signal that cannot be caught has its default action already.
        }
    }

    @Primitive("lwt_unix_handle_signal")
    static void forwardSignal(Caller caller, LwtPlugin lwt, @Int int number) {
        int signal = SignalNumbers.toSystem(caller.release(), number);
        if (isSignal(signal)) {
            lwt.notifications().sendFor(signal);
        }
    }

    private static boolean isSignal(int signal) {
        return signal >= 0 && signal < Abi.NSIG;
    }
}
