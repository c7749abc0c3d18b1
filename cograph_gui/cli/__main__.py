from cograph_gui.cli import main

raise SystemExit(main())
