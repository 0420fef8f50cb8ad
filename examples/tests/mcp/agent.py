"""Debugs a Z80 program through the MCP server that is named, in both eras of the protocol."""

import asyncio
import sys

from mcp import Client, StdioServerParameters
from mcp.client.stdio import stdio_client

MODERN = "2026-07-28"


async def debug(**era):
    async with Client(stdio_client(StdioServerParameters(command=sys.argv[1], args=["--mcp"])), **era) as client:

        async def call(name, is_error=False, **arguments):
            result = await client.call_tool(name, arguments)
            assert result.is_error == is_error, result
            assert all(block.text for block in result.content), result
            return "".join(block.text for block in result.content)

        tools = {tool.name: tool for tool in (await client.list_tools()).tools}
        assert {"poke", "step", "break_add", "undo"} <= tools.keys(), tools.keys()
        assert not {"quit", "echo", "break"} & tools.keys()
        read_only = {name for name, tool in tools.items() if tool.annotations.read_only_hint}
        assert read_only == {"peek", "disasm", "regs", "break_list"}, read_only
        destructive = {name for name, tool in tools.items() if tool.annotations.destructive_hint}
        assert destructive == {"load", "step", "run"}, destructive
        assert tools["poke"].input_schema["properties"]["addr"]["maximum"] == 0xFFFF

        # LD A, 40; ADD A, 2
        await call("poke", addr=0x100, bytes=[0x3E, 40, 0xC6, 2])
        await call("set", reg="pc", value="256")
        assert "ADD A, 02h" in await call("step", n=2.0)
        assert (await call("regs")).startswith("A=2a ")
        await call("poke", addr=0x100, bytes=0)
        assert await call("undo") == "undone: poke 256 0"
        assert await call("peek", addr=0x100, count=1) == "0100: 3e\n"

        error = await call("poke", is_error=True, addr=0, bytes=[1, 256])
        assert error == "invalid value `256` for `bytes`; expected 0 to 255", error
        assert "did you mean `addr`?" in await call("peek", is_error=True, adr=0)
        return client.protocol_version


async def main():
    assert await debug() == MODERN
    assert await debug(mode="legacy") < MODERN


asyncio.run(asyncio.wait_for(main(), 60))
