"""Makes the calls on standard input to an MCP server, and prints the protocol's version and the results.

Usage: calls.py modern|legacy SERVER [ARGUMENT]...
"""

import asyncio
import json
import sys

from mcp import Client, StdioServerParameters
from mcp.client.stdio import stdio_client


async def main(era, command, *args):
    server = stdio_client(StdioServerParameters(command=command, args=list(args)))
    async with Client(server, **({"mode": "legacy"} if era == "legacy" else {})) as client:
        results = []
        for name, arguments in json.load(sys.stdin):
            result = await client.call_tool(name, arguments)
            assert all(block.text for block in result.content), result
            results.append({"is_error": result.is_error, "data": result.structured_content})
        json.dump({"version": client.protocol_version, "results": results}, sys.stdout)


asyncio.run(asyncio.wait_for(main(*sys.argv[1:]), 60))
