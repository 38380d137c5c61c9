# The plant of compose.yaml. Each node is dialled by the name of its service.
name: Two machines
nodes:
  elevator:
    title: Elevator
    programs: [../../../examples/elevator/elevator.g7]
    endpoint: opc.tcp://elevator:4840/
    opcua: {advertise: [elevator], unencrypted: false, anonymous: false}
    io:
      - driver: simulated
        machine: ../../../examples/elevator/machine.yaml
    alarms: ../../../examples/elevator/alarms.yaml
    screen: ../../../examples/elevator/elevator.svg

  saw:
    title: Cross-cut saw
    programs: [../../../examples/saw/saw.g7]
    endpoint: opc.tcp://saw:4840/
    opcua: {advertise: [saw], unencrypted: false, anonymous: false}
    io:
      - driver: simulated
        machine: ../../../examples/saw/machine.yaml
    alarms: ../../../examples/saw/alarms.yaml
    screen: ../../../examples/saw/saw.svg
