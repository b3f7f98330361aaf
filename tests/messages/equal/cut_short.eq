<span><a href="x></a></span>
