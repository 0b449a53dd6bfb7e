"""A TriStar (unit 1), a PZEM-017 (2) and a relay board (3), as raw registers. Usage: PORT or SERIAL-PATH."""
import sys

from pymodbus.datastore import ModbusSequentialDataBlock as Block
from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.server import StartSerialServer, StartTcpServer

tristar = [0] * 0x1E
tristar[0x08] = 19525  # battery: 57.60 V
tristar[0x0E] = 0xFFFB  # heat sink: -5 degrees
tristar[0x10] = 9763  # target: 28.80 V
tristar[0x11:0x13] = [1, 5]  # 65541 tenths of an Ah, high word first
tristar[0x17] = 1 << 13  # alarm: high duty
tristar[0x18] = 1 << 1  # fault: overcurrent
tristar[0x1A:0x1E] = [2, 6, 115, 1 << 1]  # diversion, PWM, half duty, alarm bit 17
pzem = [4812, 250, 0x86A0, 1, 0, 0, 0, 0]  # 48.12 V, 2.5 A, 100000 tenths of a watt with the low word first

units = {
    1: ModbusSlaveContext(hr=Block(0, tristar), co=Block(0, [0] * 256), zero_mode=True),
    2: ModbusSlaveContext(ir=Block(0, pzem), zero_mode=True),
    3: ModbusSlaveContext(co=Block(0, [0, 0, 0, 0, 0, 0, 0, 1]), zero_mode=True),
}
context = ModbusServerContext(slaves=units, single=False)
place = sys.argv[1]
if place.isdigit():
    StartTcpServer(context=context, address=("127.0.0.1", int(place)), allow_reuse_address=True)
else:
    StartSerialServer(context=context, framer=ModbusRtuFramer, port=place, baudrate=9600)
