<b>bold</b>
<h2>true</h2>
<h1>true</h1><h3>true</h3><h2>true</h2>
<p><span>no condition</span></p>
<label>1</label>
<input type="submit">1
<a id="x"></a>
<a id="x">1<a href="y"></a></a>
<span><div></div></span>
