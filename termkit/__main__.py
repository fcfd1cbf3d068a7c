from termkit.cli.main import main

main()
